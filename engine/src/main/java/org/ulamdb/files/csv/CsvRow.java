package org.ulamdb.files.csv;

import java.util.List;
import org.ulamdb.files.access.CellText;

/** A record of a delimited file, and the line where it starts. */
record CsvRow(long line, List<String> cells) {
  int size() {
    return cells.size();
  }

  /** A cell without the spaces around it. Those past the end are empty. */
  String cell(int column) {
    return column < size() ? CellText.trim(cells.get(column)) : "";
  }

  /** The number of cells up to the last that holds something. */
  int extent() {
    int extent = size();
    while (extent > 0 && cell(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !CellText.trim(cell).isEmpty()).count();
  }

  boolean isBlank() {
    return extent() == 0;
  }
}
