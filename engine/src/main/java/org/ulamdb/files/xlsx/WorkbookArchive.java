package org.ulamdb.files.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.spi.UlamException;

/** Opens a workbook's zip archive, once it is known to be whole and to unpack to a sane size. */
final class WorkbookArchive {
  private static final long MAX_UNPACKED_BYTES = 2_000_000_000L;

  private static final int PART_BYTES = 1 << 18;
  private static final Pattern ARRAY_FORMULA =
      Pattern.compile("(<f(?: \\w++=\"[^\"<]*+\"){0,5}?) t=\"array\"");
  private static final int FEW_ARRAY_FORMULAS = 100;

  private WorkbookArchive() {}

  static ReadableWorkbook open(InputFile file, FileContext work) throws IOException {
    file.requireZip();
    Path readable;
    boolean hasStyles;
    try (ZipFile zip = new ZipFile(file.path().toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> entries = zip.stream().toList();
      if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_UNPACKED_BYTES) {
        throw UlamException.unsupported(
            "The workbook %s unpacks to more than %s GB. Save its table as CSV or Parquet."
                .formatted(file.name(), MAX_UNPACKED_BYTES / 1_000_000_000));
      }
      LongAdder arrays = new LongAdder();
      for (ZipEntry entry : entries) {
        unpack(zip, entry, part -> arrays.add(ARRAY_FORMULA.matcher(part).results().count()));
      }
      hasStyles =
          entries.stream().anyMatch(each -> each.getName().matches("(?i)(.*/)?styles\\d*\\.xml"));
      readable = arrays.sum() > FEW_ARRAY_FORMULAS ? withPlainFormulas(zip, work) : file.path();
    } catch (ZipException | EOFException e) {
      throw damaged(file.name(), e);
    }
    return parse(
        file.name(),
        () -> new ReadableWorkbook(readable.toFile(), new ReadingOptions(hasStyles, true)));
  }

  /**
   * A copy whose array formulas pass for ordinary ones, with the same saved values. The library
   * searches all of them for each cell, and Excel makes one of every XLOOKUP. The few that lie
   * across two parts stay as they are.
   */
  private static Path withPlainFormulas(ZipFile zip, FileContext work) throws IOException {
    Path copy = work.temporaryFile();
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : zip.stream().toList()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        unpack(
            zip,
            entry,
            part -> out.write(ARRAY_FORMULA.matcher(part).replaceAll("$1").getBytes(ISO_8859_1)));
      }
    }
    return copy;
  }

  /** Takes some bytes, as a character each. */
  private interface PartReceiver {
    void accept(String part) throws IOException;
  }

  /** The library checks neither the size that an entry states nor its checksum. */
  private static void unpack(ZipFile zip, ZipEntry entry, PartReceiver receiver)
      throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      long left = entry.getSize();
      for (byte[] part = in.readNBytes(PART_BYTES);
          left >= 0 && part.length > 0;
          part = in.readNBytes(PART_BYTES)) {
        CancellationPoint.poll();
        left -= part.length;
        receiver.accept(new String(part, ISO_8859_1));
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
