package org.ulamdb.files.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.store.StoreSql;

/** A temporary CSV file of checked rows, which the store reads without a guess of its own. */
public final class CsvCopy implements Closeable {
  /** The longest line that the store expects. */
  public static final int STORE_LINE_BYTES = 2_000_000;

  private final Path path;
  private final int width;
  private final CsvWriter writer;
  private long longest = STORE_LINE_BYTES;

  public CsvCopy(FileContext work, int width) throws IOException {
    this.width = width;
    path = work.temporaryFile();
    writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QuoteStrategies.EMPTY)
            .build(Files.newOutputStream(path));
  }

  /** Adds a row. An empty cell is read as NULL. */
  public void add(List<String> cells) throws IOException {
    long mostBytes = 0;
    for (String cell : cells) {
      mostBytes += 3L * cell.length() + 4;
    }
    longest = Math.max(longest, mostBytes);
    try {
      writer.writeRecord(cells);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The rows that were added, as text, for a FROM clause. */
  public String rows() {
    return call(FilePaths.arguments(path), ',', "\"", false, longest, width);
  }

  /** Has the store read any delimited file as text, with all its guesses turned off. */
  public static String call(
      String arguments, char delimiter, String quote, boolean header, long lineBytes, int width) {
    return "read_csv(%s, auto_detect = false, strict_mode = true, delim = %s, quote = %s, escape = %s, header = %s, max_line_size = %s, %s)"
        .formatted(
            arguments,
            StoreSql.text(String.valueOf(delimiter)),
            StoreSql.text(quote),
            StoreSql.text(quote),
            header,
            lineBytes,
            DataFile.textColumns(DataFile.positionalNames(width)));
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
