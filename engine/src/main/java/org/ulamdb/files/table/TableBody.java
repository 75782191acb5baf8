package org.ulamdb.files.table;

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
import org.ulamdb.files.typing.CellType;
import org.ulamdb.spi.UlamException;

/** The data rows of a table of text, each checked and with one cell for every column. */
public final class TableBody implements TextRowReader {
  /** The label of a row of totals. Java and the store read this pattern alike. */
  public static final Pattern TOTAL =
      Pattern.compile("(?i) *((grand )?totals?|sum|summe|gesamt|totaal|totale|totalt):? *");

  private final String file;
  private final TextRowReader rows;
  private final TableLayout layout;
  private final FileOptions options;
  private final char delimiter;
  private final int width;
  private final long firstLine;
  private final int footer;
  private final boolean keepsBlankRows;

  /** Rows that were read ahead, because the last ones may be a footer. */
  private final Deque<TextRow> ahead = new ArrayDeque<>();

  private long firstBlankLine = Long.MAX_VALUE;
  private @Nullable TextRow last;
  private long totals;

  /** Takes the delimiter only to show a row in a message. */
  public TableBody(
      String file, TextRowReader rows, char delimiter, TableLayout layout, FileOptions options) {
    this.file = file;
    this.layout = layout;
    this.options = options;
    this.delimiter = delimiter;
    width = layout.names().size();
    footer = options.count(FileOption.FOOTER);
    keepsBlankRows = options.isOn(FileOption.KEEP_BLANK_ROWS);
    firstLine = layout.hasHeader() ? layout.first().line() + 1 : 1;
    this.rows = rows;
  }

  public static boolean looksForTotals(FileOptions options, int width) {
    return width > 1 && !options.has(FileOption.FOOTER);
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    while (ahead.size() <= footer) {
      TextRow row = rows.next();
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
    TextRow row = fit(ahead.remove());
    totals += isTotal(row) ? 1 : 0;
    last = row;
    return row;
  }

  private TextRow fit(TextRow row) {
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
    return new TextRow(row.line(), cells);
  }

  private UlamException misfit(TextRow row) {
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
    return layout.badRow(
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

  private boolean isTotal(TextRow row) {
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
      throw layout.badRow(
          last.line(),
          "looks like a row of totals. Leave it out with %s, or keep it with %s."
              .formatted(
                  options.advice(FileOption.FOOTER, 1), options.advice(FileOption.FOOTER, 0)));
    }
  }

  /** What the user should know about the rows that were read. */
  public Optional<String> warning() {
    if (width > 1
        || last == null
        || firstBlankLine > last.line()
        || options.has(FileOption.KEEP_BLANK_ROWS)) {
      return Optional.empty();
    }
    return Optional.of(
        "The file %s has one column, and its blank %2$ss (the first is %2$s %3$s) were left out. To read them as NULL, use %4$s."
            .formatted(
                file,
                options.format().rowNoun(),
                firstBlankLine,
                options.advice(FileOption.KEEP_BLANK_ROWS, true)));
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
