package org.ulamdb.files.xlsx;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.files.table.TextRow;

/** The cells of a sheet's row that are not blank, from left to right, and the row's number. */
record SheetRow(long number, List<SheetCell> cells) {
  /** Its text in some columns, which are in order. */
  TextRow in(int[] columns) {
    String[] texts = new String[columns.length];
    Arrays.fill(texts, "");
    for (SheetCell cell : cells) {
      int position = Arrays.binarySearch(columns, cell.column());
      if (position >= 0) {
        texts[position] = cell.text();
      }
    }
    return new TextRow(number, Arrays.asList(texts));
  }

  boolean showsSomething() {
    return cells.stream().anyMatch(cell -> cell.kind() != SheetCell.Kind.NO_RESULT);
  }
}
