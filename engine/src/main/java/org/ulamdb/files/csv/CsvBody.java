package org.ulamdb.files.csv;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.typing.CellType;
import org.ulamdb.spi.UlamException;

/** The data rows of a delimited file, each checked and with one cell for every column. */
final class CsvBody implements Closeable {
  /** The label of a row of totals. Java and the store read this pattern alike. */
  static final Pattern TOTAL =
      Pattern.compile("(?i) *((grand )?totals?|sum|summe|gesamt|totaal|totale|totalt):? *");

  private final InputFile file;
  private final CsvRowReader rows;
  private final CsvLayout layout;
  private final FileOptions options;
  private final char delimiter;
  private final int width;
  private final long firstLine;
  private final int footer;
  private final boolean keepsBlankRows;

  /** Rows that were read ahead, because the last ones may be a footer. */
  private final Deque<CsvRow> ahead = new ArrayDeque<>();

  private long firstBlankLine = Long.MAX_VALUE;
  private @Nullable CsvRow last;
  private long totals;

  CsvBody(InputFile file, CsvRowReader.Dialect dialect, CsvLayout layout, FileOptions options)
      throws IOException {
    this.file = file;
    this.layout = layout;
    this.options = options;
    delimiter = dialect.delimiter();
    width = layout.names().size();
    footer = options.count(FileOption.FOOTER);
    keepsBlankRows = options.isOn(FileOption.KEEP_BLANK_ROWS);
    firstLine = layout.hasHeader() ? layout.first().line() + 1 : 1;
    rows = new CsvRowReader(file, dialect, options);
  }

  static boolean looksForTotals(FileOptions options, int width) {
    return width > 1 && !options.has(FileOption.FOOTER);
  }

  /** The next row, or null at the end. */
  @Nullable CsvRow next() throws IOException {
    while (ahead.size() <= footer) {
      CsvRow row = rows.next();
      if (row == null) {
        refuseTotals();
        return null;
      }
      if (row.line() < firstLine) {
        continue;
      }
      if (keepsBlankRows || !row.isBlank()) {
        ahead.add(row);
      } else {
        firstBlankLine = Math.min(firstBlankLine, row.line());
      }
    }
    CsvRow row = fit(ahead.remove());
    totals += isTotal(row) ? 1 : 0;
    last = row;
    return row;
  }

  private CsvRow fit(CsvRow row) {
    if (row.size() == width) {
      return row;
    }
    if (row.size() > width
        ? row.extent() > width
        : !row.isBlank() && !options.isOn(FileOption.NULL_PADDING)) {
      throw misfit(row);
    }
    List<String> cells = new ArrayList<>(row.cells().subList(0, Math.min(width, row.size())));
    while (cells.size() < width) {
      cells.add("");
    }
    return new CsvRow(row.line(), cells);
  }

  private UlamException misfit(CsvRow row) {
    int count = row.size() > width ? row.extent() : row.size();
    String remedy = "Put a value that holds the delimiter in quotes";
    if (count < width) {
      remedy =
          "Fill short rows with %s, or leave out closing remarks with %s"
              .formatted(
                  options.advice(FileOption.NULL_PADDING, true),
                  options.advice(FileOption.FOOTER, 1));
    } else if (last == null) {
      remedy += ", or leave out a title with " + options.advice(FileOption.SKIP, row.line() - 1);
    }
    return file.badLine(
        row.line(),
        "has %s %s where line %s has %s: %s. %s."
            .formatted(
                count,
                count == 1 ? "value" : "values",
                layout.first().line(),
                width,
                CellText.show(String.join(String.valueOf(delimiter), row.cells())),
                remedy));
  }

  private boolean isTotal(CsvRow row) {
    return looksForTotals(options, width)
        && TOTAL.matcher(row.cells().get(row.cells().get(0).isEmpty() ? 1 : 0)).matches();
  }

  /** Read as data, totals would double every sum. A label that recurs is a category, though. */
  private void refuseTotals() {
    if (last != null
        && totals == 1
        && isTotal(last)
        && last.line() > layout.firstDataRows().get(0).line()
        && last.cells().stream()
            .anyMatch(cell -> CellType.of(CellText.trim(cell)) == CellType.NUMBER)) {
      throw file.badLine(
          last.line(),
          "looks like a row of totals. Leave it out with %s, or keep it with %s."
              .formatted(
                  options.advice(FileOption.FOOTER, 1), options.advice(FileOption.FOOTER, 0)));
    }
  }

  /** What the user should know about the rows that were read. */
  Optional<String> warning() {
    if (width > 1
        || last == null
        || firstBlankLine > last.line()
        || options.has(FileOption.KEEP_BLANK_ROWS)) {
      return Optional.empty();
    }
    return Optional.of(
        "The file %s has one column, and its blank lines (the first is line %s) were left out. To read them as NULL, use %s."
            .formatted(
                file.name(), firstBlankLine, options.advice(FileOption.KEEP_BLANK_ROWS, true)));
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
