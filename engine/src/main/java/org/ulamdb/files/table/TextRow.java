package org.ulamdb.files.table;

import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.typing.CellType;

/** A record of a delimited file or a row of a worksheet, and the line where it starts. */
public record TextRow(long line, List<String> cells) {
  public int size() {
    return cells.size();
  }

  /** A cell without the spaces around it. Those past the end are empty. */
  public String cell(int column) {
    return column < size() ? CellText.trim(cells.get(column)) : "";
  }

  /** The number of cells up to the last that holds something. */
  public int extent() {
    int extent = size();
    while (extent > 0 && cell(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !CellText.trim(cell).isEmpty()).count();
  }

  /** The cells of one column of some rows that are not empty. */
  public static List<String> column(List<TextRow> rows, int column) {
    return rows.stream()
        .filter(row -> column < row.size() && !row.cells().get(column).isEmpty())
        .map(row -> row.cells().get(column))
        .toList();
  }

  boolean hasValues() {
    return IntStream.range(0, size()).anyMatch(i -> CellType.of(cell(i)).isValue());
  }

  boolean namesYears() {
    List<String> values =
        cells.stream().map(CellText::trim).filter(cell -> CellType.of(cell).isValue()).toList();
    return values.size() > 1 && values.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d"));
  }

  /** Whether a cell of the first row is unlike the numbers or dates below it. */
  static boolean standsOut(List<TextRow> table) {
    TextRow first = table.get(0);
    return IntStream.range(0, first.size())
        .anyMatch(
            column -> {
              CellType own = CellType.of(first.cell(column));
              CellType below =
                  CellType.ofMost(table.stream().skip(1).map(row -> row.cell(column)).toList());
              return own != CellType.BLANK && below.isValue() && own != below;
            });
  }

  public boolean isBlank() {
    return extent() == 0;
  }
}
