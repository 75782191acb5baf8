package org.ulamdb.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.csv.CsvRowReader.Dialect;
import org.ulamdb.files.table.CsvCopy;
import org.ulamdb.files.table.TableBody;
import org.ulamdb.files.table.TableLayout;
import org.ulamdb.files.table.TextRow;
import org.ulamdb.files.table.TitleRows;
import org.ulamdb.store.StoreSql;

/**
 * A delimited file. The store reads a clean one in place, with every guess of its own turned off.
 * Any other is parsed here, which either finds the bad line or makes a clean copy for the store.
 */
public final class CsvFile implements DataFile {

  private final InputFile file;
  private final FileOptions options;
  private final FileContext work;
  private final TableLayout layout;
  private final List<String> positionalNames;
  private final Dialect dialect;
  private List<TextRow> sample;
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
    layout = new TableLayout(file.name(), belowTitle(head), options, targets);
    positionalNames = DataFile.positionalNames(layout.names().size());
    sample = layout.firstDataRows();
    rows =
        CsvCopy.call(
            file.arguments(),
            dialect.delimiter(),
            CsvRowReader.quote(options),
            layout.hasHeader(),
            CsvCopy.STORE_LINE_BYTES,
            positionalNames.size());
    if (head.fault() != null || !mayBeClean()) {
      copy();
    }
  }

  private List<TextRow> belowTitle(CsvHead head) {
    List<TextRow> all = head.rows();
    if (all.isEmpty() && head.fault() != null) {
      throw head.fault();
    }
    int title =
        TitleRows.arePossible(options) && head.isTable()
            ? TitleRows.count(all, head.usualSize())
            : 0;
    if (title > 0) {
      work.warn(TitleRows.warning(file.name(), all.get(0), all.get(title), options));
    }
    return all.subList(title, all.size());
  }

  private boolean mayBeClean() {
    return dialect.charset().equals(UTF_8)
        && dialect.delimiter() < 0x80
        && layout.first().line() == 1
        && options.count(FileOption.FOOTER) == 0
        && Stream.of(FileOption.COMMENT, FileOption.KEEP_BLANK_ROWS).noneMatch(options::has);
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
    return TextRow.column(sample, column);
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
    return TableBody.looksForTotals(options, positionalNames.size())
        ? "%s AND count(CASE WHEN regexp_full_match(coalesce(c0, c1), %s) THEN 1 END) <> 1"
            .formatted(clean, StoreSql.text(TableBody.TOTAL.pattern()))
        : clean;
  }

  private void copy() throws IOException {
    file.requireDecodable(dialect.charset(), options);
    sample = new ArrayList<>();
    try (TableBody body = body();
        CsvCopy copy = new CsvCopy(work, positionalNames.size())) {
      for (TextRow row = body.next(); row != null; row = body.next()) {
        copy.add(row.cells());
        if (sample.size() < SAMPLE_ROWS) {
          sample.add(row);
        }
      }
      body.warning().ifPresent(work::warn);
      rows = copy.rows();
    }
    rowsChecked = true;
  }

  private TableBody body() throws IOException {
    return new TableBody(
        file.name(),
        new CsvRowReader(file, dialect, options),
        dialect.delimiter(),
        layout,
        options);
  }

  @Override
  public String rows() {
    return rows;
  }

  @Override
  public String place(long row, int column) {
    try (TableBody body = body()) {
      for (long passed = 1; passed < row; passed++) {
        body.next();
      }
      TextRow found = body.next();
      return found == null ? "row " + row : "line " + found.line();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
