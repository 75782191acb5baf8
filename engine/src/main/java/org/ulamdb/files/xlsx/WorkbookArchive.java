package org.ulamdb.files.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.spi.UlamException;

/** Opens a workbook's zip archive, once it is known to be whole and to unpack to a sane size. */
final class WorkbookArchive {
  private static final long MAX_UNPACKED_BYTES = 2_000_000_000L;

  private WorkbookArchive() {}

  static ReadableWorkbook open(InputFile file) throws IOException {
    file.requireZip();
    try (ZipFile zip = new ZipFile(file.path().toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> entries = zip.stream().toList();
      if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_UNPACKED_BYTES) {
        throw UlamException.unsupported(
            "The workbook %s unpacks to more than %s GB. Save its table as CSV or Parquet."
                .formatted(file.name(), MAX_UNPACKED_BYTES / 1_000_000_000));
      }
      for (ZipEntry entry : entries) {
        verify(zip, entry);
      }
    } catch (ZipException | EOFException e) {
      throw damaged(file.name(), e);
    }
    return parse(
        file.name(),
        () -> new ReadableWorkbook(file.path().toFile(), new ReadingOptions(true, true)));
  }

  /** The library checks neither the size that an entry states nor its checksum. */
  private static void verify(ZipFile zip, ZipEntry entry) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      byte[] buffer = new byte[1 << 16];
      long left = entry.getSize();
      for (int count = 0; count >= 0 && left >= 0; count = in.read(buffer)) {
        CancellationPoint.poll();
        left -= count;
      }
      if (left != 0 || in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException(entry.getName() + " is not as the archive describes it");
      }
    }
  }

  /** Calls the library, which answers a bad file with all kinds of exception. */
  static <T> T parse(String file, Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw damaged(file, e);
    }
  }

  private static UlamException damaged(String file, Exception cause) {
    return new UlamException(
        UlamException.Kind.INVALID_DATA,
        "The file %s is damaged, or is no ordinary .xlsx workbook (%s). Open it in a spreadsheet, and save it as an Excel workbook that is not Strict Open XML."
            .formatted(file, CellText.show(String.valueOf(cause.getMessage()))),
        null,
        cause);
  }
}
