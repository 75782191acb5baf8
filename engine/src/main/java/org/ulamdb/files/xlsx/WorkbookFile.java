package org.ulamdb.files.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.DataFile;
import org.ulamdb.files.access.FileContext;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.access.InputFile;
import org.ulamdb.files.table.CsvCopy;
import org.ulamdb.files.table.TableLayout;
import org.ulamdb.files.table.TextRow;
import org.ulamdb.spi.UlamException;

/** The table in one sheet of a workbook, which is copied as text for the store. */
public final class WorkbookFile implements DataFile {
  private final InputFile file;
  private final FileContext work;
  private final TableLayout layout;
  private final int[] sheetColumns;
  private final List<Column> columns = new ArrayList<>();
  private final List<TextRow> sample = new ArrayList<>();

  /** The sheet's rows that are data rows. */
  private final BitSet sheetRows = new BitSet();

  private final String rows;

  public WorkbookFile(
      InputFile file, FileOptions options, List<ColumnSchema> targets, FileContext work)
      throws IOException {
    this.file = file;
    this.work = work;
    CellRange range = CellRange.of(options);
    try (ReadableWorkbook workbook = WorkbookArchive.open(file, work)) {
      Sheet sheet = new SheetChoice(name(), workbook, options).sheet(work);
      SheetTable table;
      try (SheetReader reader = new SheetReader(name(), sheet, range, options)) {
        table =
            SheetTable.find(name(), requireRows(reader.head(), sheet, range), range, options, work);
      }
      layout = new TableLayout(name(), table.text(), options, targets);
      sheetColumns = Arrays.copyOf(table.columns(), layout.names().size());
      SheetReader reader =
          new SheetReader(name(), sheet, range.from(layout.first().line()), options);
      try (SheetBody body = new SheetBody(name(), reader, sheetColumns, layout, options)) {
        rows = copy(body);
      }
    }
  }

  private List<SheetRow> requireRows(List<SheetRow> head, Sheet sheet, CellRange range) {
    if (head.isEmpty()) {
      throw UlamException.invalidData(
          "The sheet %s of %s has no values%s."
              .formatted(
                  CellText.show(sheet.getName()),
                  name(),
                  range.equals(CellRange.ALL) ? "" : " where the options range and skip point"));
    }
    return head;
  }

  private String copy(SheetBody body) throws IOException {
    try (CsvCopy copy = new CsvCopy(work, sheetColumns.length)) {
      for (TextRow row = body.next(); row != null; row = body.next()) {
        copy.add(row.cells());
        sheetRows.set((int) row.line());
        if (sample.size() < SAMPLE_ROWS) {
          sample.add(row);
        }
      }
      body.warning().ifPresent(work::warn);
      for (String name : layout.names()) {
        columns.add(
            Column.text(name, body.hasValues(columns.size()) ? Content.VALUES : Content.STRING));
      }
      return copy.rows();
    }
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public boolean hasNames() {
    return layout.hasHeader();
  }

  /** Text in a cell is written as its typist's language has it. */
  @Override
  public boolean impliesDecimalPoint() {
    return false;
  }

  @Override
  public List<String> sample(int column) {
    return TextRow.column(sample, column);
  }

  @Override
  public List<String> summarize(List<String> aggregates) {
    return work.summarize(file.path(), aggregates, rows);
  }

  @Override
  public String rows() {
    return rows;
  }

  @Override
  public String place(long row, int column) {
    int number = sheetRows.stream().skip(row - 1).findFirst().orElseThrow();
    return "cell " + CellRange.address(number, sheetColumns[column]);
  }
}
