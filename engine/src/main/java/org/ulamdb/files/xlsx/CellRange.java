package org.ulamdb.files.xlsx;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.spi.UlamException;

/** A rectangle of a sheet. Rows count from 1 and columns from 0, and the last ones belong to it. */
record CellRange(long firstRow, long lastRow, int firstColumn, int lastColumn) {
  private static final int OPEN = Integer.MAX_VALUE;
  static final CellRange ALL = new CellRange(1, OPEN, 0, OPEN);

  private static final String CORNER = "([A-Z]{1,3})?([1-9]\\d{0,6})?";
  private static final Pattern SYNTAX = Pattern.compile(CORNER + "(?::" + CORNER + ")?");

  /** The cells that the options range and skip leave. */
  static CellRange of(FileOptions options) {
    CellRange range = options.text(FileOption.RANGE).map(CellRange::parse).orElse(ALL);
    return range.from(options.count(FileOption.SKIP) + 1L);
  }

  /** Reads A3:G40. What is left out, as in A3:G, A:G or A3, reaches to the edge of the sheet. */
  private static CellRange parse(String text) {
    Matcher parts = SYNTAX.matcher(text.replaceAll("[$ ]", "").toUpperCase(Locale.ROOT));
    if (!text.isBlank() && parts.matches()) {
      CellRange range =
          new CellRange(
              row(parts.group(2), 1),
              row(parts.group(4), OPEN),
              column(parts.group(1), 0),
              column(parts.group(3), OPEN));
      if (range.firstRow <= range.lastRow && range.firstColumn <= range.lastColumn) {
        return range;
      }
    }
    throw UlamException.invalidStatement(
        "The option range takes cells from the top left to the bottom right, such as 'A3:G40' or 'A3:G', not %s."
            .formatted(CellText.show(text)));
  }

  private static int row(@Nullable String digits, int edge) {
    return digits == null ? edge : Integer.parseInt(digits);
  }

  private static int column(@Nullable String letters, int edge) {
    return letters == null ? edge : new CellAddress(letters + "1").getColumn();
  }

  /** The part at and below a row. */
  CellRange from(long row) {
    return new CellRange(Math.max(firstRow, row), lastRow, firstColumn, lastColumn);
  }

  boolean hasLastColumn() {
    return lastColumn != OPEN;
  }

  static String address(long row, int column) {
    return CellAddress.convertNumToColString(column) + row;
  }
}
