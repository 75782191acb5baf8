package org.ulamdb.files.csv;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.typing.CellType;
import org.ulamdb.spi.UlamException;

/** Finds where the table in a delimited file starts, whether it has a header, and its columns. */
final class CsvLayout {
  private static final int MOST_TITLE_ROWS = 50;

  private final InputFile file;
  private final FileOptions options;
  private final List<ColumnSchema> targets;

  /** The table's first rows, with the header. */
  private final List<CsvRow> rows;

  private final boolean hasHeader;
  private final List<String> names;

  /** Lays out a file that is to be loaded into some columns or, with none, to be queried. */
  CsvLayout(
      InputFile file,
      CsvHead head,
      FileOptions options,
      List<ColumnSchema> targets,
      FileContext work) {
    this.file = file;
    this.options = options;
    this.targets = targets;
    List<CsvRow> all = head.rows();
    if (all.isEmpty()) {
      throw head.fault() != null
          ? head.fault()
          : UlamException.invalidData("The file " + file.name() + " has no rows and no header.");
    }
    rows = all.subList(titleRows(head), all.size());
    if (rows.size() < all.size()) {
      work.warn(
          "The table in %s was taken to start at line %s, below %s. Confirm or change this with %s."
              .formatted(
                  file.name(),
                  first().line(),
                  CellText.show(CellText.trim(String.join(" ", all.get(0).cells()))),
                  options.advice(FileOption.SKIP, first().line() - 1)));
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
  CsvRow first() {
    return rows.get(0);
  }

  boolean hasHeader() {
    return hasHeader;
  }

  List<String> names() {
    return names;
  }

  List<CsvRow> firstDataRows() {
    return rows.subList(hasHeader ? 1 : 0, rows.size());
  }

  /**
   * Counts the rows of a title: those that are mostly empty, group the columns or are set off by a
   * blank row, provided that a header follows. Anything less certain stays, and is then reported as
   * a bad row.
   */
  private int titleRows(CsvHead head) {
    if (options.has(FileOption.SKIP)
        || !options.flag(FileOption.HEADER).orElse(true)
        || !head.isTable()) {
      return 0;
    }
    List<CsvRow> all = head.rows();
    int size = head.usualSize();
    int width =
        all.stream().filter(row -> row.size() == size).mapToInt(CsvRow::extent).max().orElse(0);
    int count = 0;
    boolean setOff = false;
    for (int i = 0; i < Math.min(all.size() - 1, MOST_TITLE_ROWS); i++) {
      CsvRow row = all.get(i);
      boolean remark = row.cell(0).startsWith("#") && row.size() != size;
      if (!remark && row.filled() >= (row.cell(0).isEmpty() ? width - 1 : width)) {
        break;
      }
      boolean gap = all.get(i + 1).line() > row.line() + 1;
      boolean padded = row.size() == size && all.get(i + 1).filled() == width;
      boolean groupsColumns =
          padded && !hasValues(row) && standsOut(all.subList(i + 1, all.size()));
      if (gap || (count == i && (remark || groupsColumns || 2 * row.filled() <= width))) {
        count = i + 1;
        setOff = gap || remark || padded;
      }
    }
    List<CsvRow> table = all.subList(count, all.size());
    boolean headed =
        hasValues(table.get(0))
            ? setOff && (namesYears(table.get(0)) || standsOut(table))
            : setOff || standsOut(table);
    return headed ? count : 0;
  }

  private static boolean hasValues(CsvRow row) {
    return IntStream.range(0, row.size()).anyMatch(i -> CellType.of(row.cell(i)).isValue());
  }

  /** Whether a cell of the first row is unlike the numbers or dates below it. */
  private static boolean standsOut(List<CsvRow> table) {
    CsvRow first = table.get(0);
    return IntStream.range(0, first.size())
        .anyMatch(
            column -> {
              CellType own = CellType.of(first.cell(column));
              CellType below =
                  CellType.ofMost(table.stream().skip(1).map(row -> row.cell(column)).toList());
              return own != CellType.BLANK && below.isValue() && own != below;
            });
  }

  /** A row of words is a header, and one of values like those below is not. */
  private boolean findsHeader() {
    if (!hasValues(first())) {
      return true;
    }
    if (namesYears(first()) || standsOut(rows)) {
      throw unsureOfHeader("could be a header or a row of data");
    }
    return false;
  }

  private boolean findsHeaderOfTargets() {
    List<String> cells = first().cells();
    long named = targets.stream().filter(each -> CellText.indexOf(each.name(), cells) >= 0).count();
    if (named == targets.size() || (named > 0 && !hasValues(first()) && standsOut(rows))) {
      return true;
    }
    // A row that is taken for data and is none will fail to load, unless it is all words or years.
    if (hasValues(first()) && !namesYears(first())) {
      return false;
    }
    throw unsureOfHeader("could be a header, but does not name the table's columns");
  }

  private static boolean namesYears(CsvRow row) {
    List<String> values =
        row.cells().stream()
            .map(CellText::trim)
            .filter(cell -> CellType.of(cell).isValue())
            .toList();
    return values.size() > 1 && values.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d"));
  }

  private UlamException unsureOfHeader(String doubt) {
    return file.badLine(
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
