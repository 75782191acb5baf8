package org.ulamdb.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.FilePaths;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.csv.CsvRowReader.Dialect;
import org.ulamdb.store.StoreSql;

/**
 * A delimited file. The store reads a clean one in place, with every guess of its own turned off.
 * Any other is parsed here, which either finds the bad line or makes a clean copy for the store.
 */
public final class CsvFile implements DataFile {
  private static final int STORE_LINE_BYTES = 2_000_000;

  private final InputFile file;
  private final FileOptions options;
  private final FileContext work;
  private final CsvLayout layout;
  private final List<String> positionalNames;
  private final Dialect dialect;
  private List<CsvRow> sample;
  private boolean rowsChecked;
  private String rows;

  public CsvFile(InputFile file, FileOptions options, List<ColumnSchema> targets, FileContext work)
      throws IOException {
    this.file = file;
    this.options = options;
    this.work = work;
    Charset charset = file.encoding(options);
    CsvHead head = CsvHead.read(file, charset, options);
    if (!head.isDecoded()) {
      file.requireDecodable(charset, options);
    }
    dialect = head.dialect();
    layout = new CsvLayout(file, head, options, targets, work);
    positionalNames = DataFile.positionalNames(layout.names().size());
    sample = layout.firstDataRows();
    rows =
        call(
            file.arguments(),
            dialect.delimiter(),
            CsvRowReader.quote(options),
            layout.hasHeader(),
            STORE_LINE_BYTES);
    if (head.fault() != null || !mayBeClean()) {
      copy();
    }
  }

  private boolean mayBeClean() {
    return dialect.charset().equals(UTF_8)
        && dialect.delimiter() < 0x80
        && layout.first().line() == 1
        && options.count(FileOption.FOOTER) == 0
        && Stream.of(FileOption.COMMENT, FileOption.KEEP_BLANK_ROWS).noneMatch(options::has);
  }

  private String call(String arguments, char delimiter, String quote, boolean header, long bytes) {
    return "read_csv(%s, auto_detect = false, strict_mode = true, delim = %s, quote = %s, escape = %s, header = %s, max_line_size = %s, %s)"
        .formatted(
            arguments,
            StoreSql.text(String.valueOf(delimiter)),
            StoreSql.text(quote),
            StoreSql.text(quote),
            header,
            bytes,
            DataFile.textColumns(positionalNames));
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public List<Column> columns() {
    return layout.names().stream().map(name -> Column.text(name, Content.TEXT)).toList();
  }

  @Override
  public boolean hasNames() {
    return layout.hasHeader();
  }

  @Override
  public boolean impliesDecimalPoint() {
    return dialect.delimiter() == ',';
  }

  @Override
  public List<String> sample(int column) {
    return sample.stream()
        .filter(row -> column < row.size() && !row.cells().get(column).isEmpty())
        .map(row -> row.cells().get(column))
        .toList();
  }

  @Override
  public List<String> summarize(List<String> aggregates) {
    if (!rowsChecked) {
      List<String> all = new ArrayList<>(aggregates);
      all.add(isClean());
      Optional<List<String>> answers =
          work.attempt(
                  file.path(), "SELECT " + String.join(", ", all) + " FROM " + rows, all.size())
              .map(result -> result.get(0))
              .filter(row -> row.get(aggregates.size()).equals("true"));
      if (answers.isPresent()) {
        rowsChecked = true;
        return answers.get().subList(0, aggregates.size());
      }
      try {
        copy();
      } catch (IOException e) {
        throw file.unreadable(e);
      }
    }
    return work.summarize(file.path(), aggregates, rows);
  }

  /**
   * An aggregate that looks for what the store accepts and we read otherwise: a blank row, spaces
   * before a quote, a row of totals. As it uses every column, the store checks all the encoding.
   */
  private String isClean() {
    String blank =
        positionalNames.stream()
            .map(column -> "coalesce(trim(" + column + "), '') = ''")
            .collect(joining(" AND "));
    String indented =
        positionalNames.stream()
            .map(
                column ->
                    "(prefix(%s, ' ') AND contains(%1$s, %s))"
                        .formatted(column, StoreSql.text(CsvRowReader.quote(options))))
            .collect(joining(" OR "));
    String clean = "count(CASE WHEN %s THEN 1 WHEN %s THEN 1 END) = 0".formatted(blank, indented);
    return CsvBody.looksForTotals(options, positionalNames.size())
        ? "%s AND count(CASE WHEN regexp_full_match(coalesce(c0, c1), %s) THEN 1 END) <> 1"
            .formatted(clean, StoreSql.text(CsvBody.TOTAL.pattern()))
        : clean;
  }

  private void copy() throws IOException {
    file.requireDecodable(dialect.charset(), options);
    Path copy = work.temporaryFile();
    sample = new ArrayList<>();
    long longest = STORE_LINE_BYTES;
    try (CsvBody body = new CsvBody(file, dialect, layout, options);
        CsvWriter writer =
            CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QuoteStrategies.EMPTY)
                .build(Files.newOutputStream(copy))) {
      for (CsvRow row = body.next(); row != null; row = body.next()) {
        writer.writeRecord(row.cells());
        longest = Math.max(longest, mostBytes(row));
        if (sample.size() < SAMPLE_ROWS) {
          sample.add(row);
        }
      }
      body.warning().ifPresent(work::warn);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    rows = call(FilePaths.arguments(copy), ',', "\"", false, longest);
    rowsChecked = true;
  }

  private static long mostBytes(CsvRow row) {
    long bytes = 0;
    for (String cell : row.cells()) {
      bytes += 3L * cell.length() + 4;
    }
    return bytes;
  }

  @Override
  public String rows() {
    return rows;
  }

  @Override
  public String place(long row) {
    try (CsvBody body = new CsvBody(file, dialect, layout, options)) {
      for (long passed = 1; passed < row; passed++) {
        body.next();
      }
      CsvRow found = body.next();
      return found == null ? "row " + row : "line " + found.line();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
