package org.ulamdb.files.xlsx;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.table.TextRow;
import org.ulamdb.files.table.TitleRows;

/**
 * Where the table lies in a sheet.
 *
 * @param head its first rows that are not blank, with the header
 * @param columns the sheet's columns that belong to it, in order
 */
record SheetTable(List<SheetRow> head, int[] columns) {
  /** Finds it in the sheet's first rows, below any title. */
  static SheetTable find(
      String file, List<SheetRow> all, CellRange range, FileOptions options, FileContext work) {
    boolean startIsOpen =
        TitleRows.arePossible(options)
            && options.text(FileOption.RANGE).filter(text -> text.matches("[^:]*\\d.*")).isEmpty();
    int title = startIsOpen ? titleRows(all) : 0;
    if (title > 0) {
      int[] shown = usedColumns(all, 1);
      work.warn(TitleRows.warning(file, all.get(0).in(shown), all.get(title).in(shown), options));
    }
    List<SheetRow> head = all.subList(title, all.size());
    return new SheetTable(
        head,
        range.hasLastColumn()
            ? IntStream.rangeClosed(range.firstColumn(), range.lastColumn()).toArray()
            : usedColumns(head, 1));
  }

  /** A column that one row alone uses holds a title or a note, and says nothing of the width. */
  private static int titleRows(List<SheetRow> all) {
    int[] columns = usedColumns(all, 2);
    if (columns.length < 2) {
      int[] used = usedColumns(all, 1);
      return used.length > 1 && all.get(0).cells().size() < all.get(all.size() - 1).cells().size()
          ? TitleRows.count(text(all, used), used.length)
          : TitleRows.countOverOneColumn(text(all, used));
    }
    return TitleRows.count(text(all, columns), columns.length);
  }

  private static int[] usedColumns(List<SheetRow> rows, int leastCells) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (SheetRow row : rows) {
      for (SheetCell cell : row.cells()) {
        counts.merge(cell.column(), cell.text().isEmpty() ? 0 : 1, Integer::sum);
      }
    }
    counts.values().removeIf(count -> count < leastCells);
    return counts.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  private static List<TextRow> text(List<SheetRow> rows, int[] columns) {
    return rows.stream().map(row -> row.in(columns)).toList();
  }

  List<TextRow> text() {
    return text(head, columns);
  }
}
