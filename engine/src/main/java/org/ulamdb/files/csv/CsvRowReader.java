package org.ulamdb.files.csv;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.EncodedText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.table.TextRow;
import org.ulamdb.files.table.TextRowReader;
import org.ulamdb.spi.UlamException;

/**
 * Parses the records of a delimited file in Java, which unlike the store knows the line where each
 * starts.
 */
final class CsvRowReader implements TextRowReader {
  /** No text holds this, so as the quote it turns quoting off. */
  private static final char NO_QUOTE = 0xfffe;

  /**
   * How a file divides into records.
   *
   * @param skip the number of lines before the first
   */
  record Dialect(Charset charset, char delimiter, int skip) {}

  private final InputFile file;
  private final FileOptions options;
  private final int skip;
  private final BufferedReader text;
  private final Iterator<CsvRecord> records;
  private @Nullable CsvRecord last;

  CsvRowReader(InputFile file, Dialect dialect, FileOptions options) throws IOException {
    this.file = file;
    this.options = options;
    skip = dialect.skip();
    String quote = quote(options);
    String comment = options.text(FileOption.COMMENT).orElse("");
    String delimiter = String.valueOf(dialect.delimiter());
    if (quote.equals(delimiter)
        || comment.equals(delimiter)
        || (comment.equals(quote) && !quote.isEmpty())) {
      throw UlamException.invalidStatement(
          "The delimiter, the quote and the comment mark must differ.");
    }
    text = file.reader(dialect.charset());
    int skipped = 0;
    while (skipped < skip && text.readLine() != null) {
      skipped++;
    }
    records =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter())
            .quoteCharacter(quote.isEmpty() ? NO_QUOTE : quote.charAt(0))
            .commentStrategy(comment.isEmpty() ? CommentStrategy.NONE : CommentStrategy.READ)
            .commentCharacter(comment.isEmpty() ? EncodedText.UNDECODED : comment.charAt(0))
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(text)
            .iterator();
  }

  static String quote(FileOptions options) {
    return options.text(FileOption.QUOTE).orElse("\"");
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        last = record;
        if (!record.isComment()) {
          return new TextRow(skip + record.getStartingLineNumber(), record.getFields());
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof UlamException cancelled) {
        throw cancelled;
      }
      throw file.badLine(
          nextLine(),
          "has a quoted value that does not end at a closing quote. Write a quote inside a value twice or, if quotes are plain text here, use "
              + options.advice(FileOption.QUOTE, "")
              + ".");
    }
  }

  private long nextLine() {
    return last == null
        ? skip + 1L
        : skip
            + last.getStartingLineNumber()
            + String.join(",", last.getFields()).split("\r\n|\r|\n", -1).length;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
