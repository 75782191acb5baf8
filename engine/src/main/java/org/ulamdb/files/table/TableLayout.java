package org.ulamdb.files.table;

import java.util.Collections;
import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.spi.UlamException;

/** Finds whether a table of text has a header, and its columns. */
public final class TableLayout {
  private final String file;
  private final FileOptions options;
  private final List<ColumnSchema> targets;

  /** The table's first rows, with the header. */
  private final List<TextRow> rows;

  private final boolean hasHeader;
  private final List<String> names;

  /**
   * Lays out a file that is to be loaded into some columns or, with none, to be queried.
   *
   * @param rows the first that are not blank, without a title
   */
  public TableLayout(
      String file, List<TextRow> rows, FileOptions options, List<ColumnSchema> targets) {
    this.file = file;
    this.rows = rows;
    this.options = options;
    this.targets = targets;
    if (rows.isEmpty()) {
      throw UlamException.invalidData("The file " + file + " has no rows and no header.");
    }
    hasHeader =
        options
            .flag(FileOption.HEADER)
            .orElseGet(() -> targets.isEmpty() ? findsHeader() : findsHeaderOfTargets());
    int width = findWidth();
    names =
        CellText.names(
            hasHeader ? first().cells().subList(0, width) : Collections.nCopies(width, ""));
  }

  /** The header or, without one, the first data row. */
  public TextRow first() {
    return rows.get(0);
  }

  public boolean hasHeader() {
    return hasHeader;
  }

  public List<String> names() {
    return names;
  }

  public List<TextRow> firstDataRows() {
    return rows.subList(hasHeader ? 1 : 0, rows.size());
  }

  /** A row of words is a header, and one of values like those below is not. */
  private boolean findsHeader() {
    if (!first().hasValues()) {
      // Who names the columns often does so because the file does not.
      if (options.has(FileOption.NAMES) && !TextRow.standsOut(rows)) {
        throw unsureOfHeader("could be a header or a row of data");
      }
      return true;
    }
    if (first().namesYears() || TextRow.standsOut(rows)) {
      throw unsureOfHeader("could be a header or a row of data");
    }
    return false;
  }

  private boolean findsHeaderOfTargets() {
    List<String> cells = first().cells();
    long named = targets.stream().filter(each -> CellText.indexOf(each.name(), cells) >= 0).count();
    if (named == targets.size() || (named > 0 && !first().hasValues() && TextRow.standsOut(rows))) {
      return true;
    }
    // A row that is taken for data and is none will fail to load, unless it is all words or years.
    if (first().hasValues() && !first().namesYears()) {
      return false;
    }
    throw unsureOfHeader("could be a header, but does not name the table's columns");
  }

  /** An error that continues the sentence "Line 7 of sales.csv". */
  UlamException badRow(long line, String fault) {
    return options.format().badRow(file, line, fault);
  }

  private UlamException unsureOfHeader(String doubt) {
    return badRow(
        first().line(),
        "%s: %s. Say which it is with %s or %s."
            .formatted(
                doubt,
                CellText.show(String.join(", ", first().cells())),
                options.advice(FileOption.HEADER, true),
                options.advice(FileOption.HEADER, false)));
  }

  /** Counts the columns, but not those that only a separator at the end of each row makes. */
  private int findWidth() {
    int size = first().size();
    int used = rows.stream().mapToInt(row -> Math.min(size, row.extent())).max().orElse(size);
    if (hasHeader) {
      return used;
    }
    return Math.max(used, targets.isEmpty() ? size - 1 : Math.min(size, targets.size()));
  }
}
