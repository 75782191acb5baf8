package org.ulamdb.files.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Kind;
import org.ulamdb.store.StoreSql;

/**
 * A data file that is opened for reading: the name by which the user knows it, its compression and
 * its encoding.
 */
public final class InputFile {
  private static final String GZIP = "\u001f\u008b";
  private static final String ZSTANDARD = "(\u00b5/\u00fd";
  private static final String ZIP = "PK\u0003\u0004";
  private static final String OLD_OFFICE = "\u00d0\u00cf\u0011\u00e0";
  private static final String PARQUET = "PAR1\u0015";

  private final String name;
  private final FileContext work;
  private final Path path;
  private final String signature;

  public InputFile(String name, FileContext work) {
    this(name, FilePaths.local(name), work);
  }

  /** A file whose bytes are not where its name says. */
  public InputFile(String name, Path given, FileContext work) {
    this.name = name;
    this.work = work;
    if (Files.isDirectory(given)) {
      throw new UlamException(
          Kind.RESOURCE,
          "The path %s is a folder. Name a file in it, or a pattern such as %s."
              .formatted(name, StoreSql.text(name + "/*.csv")));
    }
    try {
      path = isReadableInPlace(given) ? given : spool(given);
      try (InputStream in = Files.newInputStream(path)) {
        signature = new String(in.readNBytes(PARQUET.length()), ISO_8859_1);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** A pipe can be read only once, and the store cannot be told of a backslash in a pattern. */
  private static boolean isReadableInPlace(Path file) {
    String text = file.toString();
    return Files.isRegularFile(file)
        && !(File.separatorChar == '/' && text.contains("\\") && FilePaths.hasWildcard(text));
  }

  private Path spool(Path source) throws IOException {
    try (InputStream in = Files.newInputStream(source)) {
      Path copy = work.temporaryFile();
      try (OutputStream out = Files.newOutputStream(copy, WRITE)) {
        in.transferTo(out);
      }
      return copy;
    }
  }

  public String name() {
    return name;
  }

  public Path path() {
    return path;
  }

  public boolean isCompressed() {
    return signature.startsWith(GZIP);
  }

  /** The arguments by which one of the store's readers takes this text file. */
  public String arguments() {
    return FilePaths.arguments(path) + ", compression = " + (isCompressed() ? "'gzip'" : "'none'");
  }

  /** Fails unless the file is an archive, as an .xlsx workbook is. */
  public void requireZip() {
    if (!signature.startsWith(ZIP)) {
      String fault;
      if (signature.startsWith(OLD_OFFICE)) {
        fault = "has a password, or is an old .xls workbook. Save it as .xlsx without a password.";
      } else {
        fault =
            signature.isEmpty()
                ? "is empty."
                : "is no .xlsx workbook. If it is text, use read_csv or FORMAT csv.";
      }
      throw UlamException.invalidData("The file " + name + " " + fault);
    }
  }

  private void requireText() {
    if (List.of(ZIP, OLD_OFFICE).stream().anyMatch(signature::startsWith)) {
      throw UlamException.unsupported(
          "The file "
              + name
              + " is a workbook or an archive. If it is an .xlsx workbook, use read_xlsx or FORMAT xlsx. If not, save or unpack its table as .xlsx or CSV.");
    }
    if (signature.startsWith(ZSTANDARD)) {
      throw UlamException.unsupported(
          "The file " + name + " is compressed with Zstandard. Unpack it, or use gzip.");
    }
    if (signature.equals(PARQUET)) {
      throw UlamException.invalidData(
          "The file " + name + " is Parquet. Read it with read_parquet, or FORMAT parquet.");
    }
  }

  private InputStream open() throws IOException {
    InputStream stored = Files.newInputStream(path);
    return new FilterInputStream(isCompressed() ? new GZIPInputStream(stored, 1 << 16) : stored) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        CancellationPoint.poll();
        return in.read(buffer, offset, length);
      }
    };
  }

  /** The encoding that the options give, or else the detected one. The file must be text. */
  public Charset encoding(FileOptions options) throws IOException {
    requireText();
    Charset given = options.encoding();
    EncodedText text = new EncodedText(this::open, given == null ? detectEncoding() : given);
    if (text.hasZeroInFirstLine()) {
      throw UlamException.invalidData(
          "The file %s has a zero byte in its first line, so it is no %s text. If it is UTF-16 without a byte-order mark, use %s or 'utf-16be'."
              .formatted(name, text.charset(), options.advice(FileOption.ENCODING, "utf-16le")));
    }
    if (given == null) {
      String advice = options.advice(FileOption.ENCODING, text.charset().name());
      text.warning()
          .map(
              warning ->
                  "The file %s %s. Confirm or change this with %s."
                      .formatted(name, warning, advice))
          .ifPresent(work::warn);
    }
    return text.charset();
  }

  private Charset detectEncoding() {
    return Charset.forName(
        work.remember(
            path,
            "encoding",
            () -> {
              try {
                return EncodedText.detect(this::open).name();
              } catch (IOException e) {
                throw unreadable(e);
              }
            }));
  }

  public BufferedReader reader(Charset charset) throws IOException {
    return new EncodedText(this::open, charset).reader();
  }

  /** Reads all of the file, and fails at the first bytes that are no text in an encoding. */
  public void requireDecodable(Charset charset, FileOptions options) throws IOException {
    Optional<String> fault = new EncodedText(this::open, charset).fault();
    if (fault.isPresent()) {
      throw UlamException.invalidData(
          "The file %s %s. Save it as UTF-8, or name its encoding, as in %s."
              .formatted(name, fault.get(), options.advice(FileOption.ENCODING, "windows-1250")));
    }
  }

  /** An error that continues the sentence "Line 7 of sales.csv". */
  public UlamException badLine(long line, String fault) {
    return FileFormat.CSV.badRow(name, line, fault);
  }

  public UlamException unreadable(IOException cause) {
    return FilePaths.failure("read", name, cause);
  }
}
