package org.ulamdb.files.xlsx;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileOptions;

/** Streams the rows of a sheet that have something in a range. */
final class SheetReader implements AutoCloseable {
  private final String file;
  private final CellRange range;
  private final CellDecoder decoder;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private long number;

  SheetReader(String file, Sheet sheet, CellRange range, FileOptions options) {
    this.file = file;
    this.range = range;
    decoder = new CellDecoder(options);
    stream = WorkbookArchive.parse(file, sheet::openStream);
    rows = stream.iterator();
  }

  /** The next row, or null at the end. */
  @Nullable SheetRow next() {
    while (number < range.lastRow() && WorkbookArchive.parse(file, rows::hasNext)) {
      CancellationPoint.poll();
      Row row = rows.next();
      // A row need not state its number.
      number = Math.max(number + 1, row.getRowNum());
      if (number >= range.firstRow() && number <= range.lastRow()) {
        List<SheetCell> cells = WorkbookArchive.parse(file, () -> cells(row));
        if (!cells.isEmpty()) {
          return new SheetRow(number, cells);
        }
      }
    }
    return null;
  }

  private List<SheetCell> cells(Row row) {
    List<SheetCell> cells = new ArrayList<>();
    for (int i = range.firstColumn(); i < row.getCellCount() && i <= range.lastColumn(); i++) {
      SheetCell cell = row.hasCell(i) ? decoder.decode(row.getCell(i)) : null;
      if (cell != null) {
        cells.add(cell);
      }
    }
    return cells;
  }

  /** The first rows that show something. */
  List<SheetRow> head() {
    List<SheetRow> head = new ArrayList<>();
    SheetRow row;
    while (head.size() < DataFile.SAMPLE_ROWS && (row = next()) != null) {
      if (row.showsSomething()) {
        head.add(row);
      }
    }
    return head;
  }

  @Override
  public void close() {
    stream.close();
  }
}
