package org.ulamdb.files.xlsx;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.table.TableBody;
import org.ulamdb.files.table.TableLayout;
import org.ulamdb.files.table.TextRow;
import org.ulamdb.files.table.TextRowReader;
import org.ulamdb.files.xlsx.SheetCell.Kind;
import org.ulamdb.spi.UlamException;

/** The data rows of a sheet's table, with their cells checked. */
final class SheetBody implements TextRowReader {
  private final String file;
  private final FileOptions options;
  private final SheetReader reader;
  private final int[] columns;
  private final TableBody body;

  /** The rows that {@link #body} has taken, and has neither given back nor left out yet. */
  private final Deque<SheetRow> taken = new ArrayDeque<>();

  private final BitSet withValues = new BitSet();
  private boolean hasResults;
  private @Nullable String firstWithoutResult;

  /** Takes a reader that starts at the layout's first row. */
  SheetBody(
      String file, SheetReader reader, int[] columns, TableLayout layout, FileOptions options) {
    this.file = file;
    this.reader = reader;
    this.columns = columns;
    this.options = options;
    body = new TableBody(file, new AllRows(layout.first().line()), ',', layout, options);
  }

  /** Puts back the blank rows between the others, which a sheet does not store. */
  private final class AllRows implements TextRowReader {
    private long number;
    private @Nullable SheetRow ahead;

    AllRows(long first) {
      number = first;
    }

    @Override
    public @Nullable TextRow next() {
      SheetRow row = ahead == null ? reader.next() : ahead;
      if (row == null) {
        return null;
      }
      if (row.number() > number) {
        ahead = row;
        return new TextRow(number++, List.of());
      }
      ahead = null;
      number++;
      taken.add(row);
      noteFormulas(row);
      return row.in(columns);
    }

    @Override
    public void close() {
      reader.close();
    }
  }

  private void noteFormulas(SheetRow row) {
    for (SheetCell cell : row.cells()) {
      if (cell.kind() != Kind.NO_RESULT) {
        hasResults |= cell.hasFormula();
      } else if (firstWithoutResult == null) {
        firstWithoutResult = CellRange.address(row.number(), cell.column());
      }
    }
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    TextRow row = body.next();
    if (row == null) {
      requireComputed();
      return null;
    }
    while (!taken.isEmpty() && taken.element().number() <= row.line()) {
      SheetRow cells = taken.remove();
      if (cells.number() == row.line()) {
        return checked(cells, row);
      }
    }
    return row;
  }

  private TextRow checked(SheetRow row, TextRow text) {
    for (SheetCell cell : row.cells()) {
      int position = Arrays.binarySearch(columns, cell.column());
      if (position < 0 && cell.kind() != Kind.NO_RESULT) {
        throw badCell(
            CellRange.address(row.number(), cell.column()),
            "holds %s, beside the table's columns. Give its column a heading, or leave it out with %s."
                .formatted(
                    CellText.show(cell.text()), options.advice(FileOption.RANGE, columnRange())));
      }
      if (cell.kind() == Kind.VALUE) {
        withValues.set(position);
      } else if (cell.kind() == Kind.ERROR) {
        requireIgnored(row, cell);
        text.cells().set(position, "");
      }
    }
    return text;
  }

  private String columnRange() {
    return CellAddress.convertNumToColString(columns[0])
        + ":"
        + CellAddress.convertNumToColString(columns[columns.length - 1]);
  }

  private void requireIgnored(SheetRow row, SheetCell error) {
    if (!options.isOn(FileOption.IGNORE_ERRORS)
        && !options.texts(FileOption.NULLSTR).contains(error.text())) {
      throw badCell(
          CellRange.address(row.number(), error.column()),
          "holds the error %s. Mend it, or read such cells as NULL with %s."
              .formatted(
                  CellText.show(error.text()), options.advice(FileOption.IGNORE_ERRORS, true)));
    }
  }

  /** A program that does not compute formulas saves none of their results. */
  private void requireComputed() {
    if (firstWithoutResult != null && !hasResults && !options.isOn(FileOption.IGNORE_ERRORS)) {
      throw badCell(
          firstWithoutResult,
          "has a formula without a saved value, like all the table's formulas. Open the workbook in a spreadsheet and save it or, if they are blank there too, use %s."
              .formatted(options.advice(FileOption.IGNORE_ERRORS, true)));
    }
  }

  private UlamException badCell(String address, String fault) {
    return UlamException.invalidData("Cell " + address + " of " + file + " " + fault);
  }

  /** Whether a column has had a cell that is not text. */
  boolean hasValues(int column) {
    return withValues.get(column);
  }

  Optional<String> warning() {
    return body.warning();
  }

  @Override
  public void close() throws IOException {
    body.close();
  }
}
