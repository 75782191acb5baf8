package org.ulamdb.files.xlsx;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreCursor;
import org.ulamdb.store.StoreSql;

/**
 * Writes a query's rows as a workbook of one sheet. Text is never a formula, and a value that a
 * spreadsheet's number or date cannot hold is written as text.
 */
public final class WorkbookWriter {
  private static final int MAX_TEXT_LENGTH = 32_767;
  private static final int NUMBER_DIGITS = 15;
  private static final int BATCH_ROWS = 1_000;

  /** Spreadsheets disagree on earlier days, as Excel takes 1900 for a leap year. */
  private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);

  private static final int LAST_YEAR = 9999;
  private static final double NANOS_PER_DAY = 86_400e9;

  private static final Map<DataType, String> FORMATS =
      Map.of(
          DataType.DATE, "yyyy-mm-dd",
          DataType.TIME, "hh:mm:ss",
          DataType.TIMESTAMP, "yyyy-mm-dd hh:mm:ss",
          // Keeps 007 and =A1 text when the cell is edited.
          DataType.VARCHAR, "@");

  private final List<ColumnSchema> fields;
  private final FileOptions options;
  private final String sheetName;

  public WorkbookWriter(List<ColumnSchema> fields, FileOptions options) {
    this.fields = fields;
    this.options = options;
    sheetName = options.text(FileOption.SHEET).orElse("Sheet1");
    if (!sheetName.matches("(?!')[^\\p{Cntrl}/\\\\?*:\\[\\]]{1,31}(?<!')")) {
      throw UlamException.invalidStatement(
          "A sheet's name has 1 to 31 characters, none of / \\ ? * : [ ], and no ' at either end.");
    }
    if (fields.size() > Worksheet.MAX_COLS) {
      throw tooMany(Worksheet.MAX_COLS + " columns");
    }
  }

  /** Who names a sheet of a workbook expects its other sheets to stay, and they would not. */
  public void requireNoOtherSheetsAt(Path path, String name) {
    if (!Files.isRegularFile(path)) {
      return;
    }
    List<Sheet> sheets;
    try (ReadableWorkbook existing = new ReadableWorkbook(path.toFile())) {
      sheets = existing.getSheets().toList();
    } catch (IOException | RuntimeException noWorkbook) {
      return;
    }
    if ((sheets.size() > 1 || options.has(FileOption.SHEET))
        && !sheets.stream().allMatch(each -> each.getName().equalsIgnoreCase(sheetName))) {
      throw UlamException.invalidStatement(
          "COPY writes a whole workbook, so %s would lose what its sheets %s hold. Choose another name, or delete the file first."
              .formatted(name, SheetChoice.list(sheets)));
    }
  }

  /** Returns the number of the query's rows. */
  public long write(StoreConnection store, String query, Path file) throws IOException {
    List<DataType> types =
        fields.stream()
            .map(each -> each.type().equals(DataType.ARRAY) ? DataType.VARCHAR : each.type())
            .toList();
    List<String> values =
        IntStream.range(0, types.size())
            .mapToObj(i -> StoreSql.cast(StoreSql.column(i), types.get(i)))
            .toList();
    try (StoreCursor rows =
            store.stream("SELECT " + StoreSql.selectList(values) + " FROM (" + query + ")", types);
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      Workbook workbook = new Workbook(out, "Ulam", null);
      long count = fill(workbook.newWorksheet(sheetName), rows);
      workbook.finish();
      return count;
    }
  }

  private int fill(Worksheet sheet, StoreCursor rows) throws IOException {
    int first = options.flag(FileOption.HEADER).orElse(true) ? 1 : 0;
    for (int column = 0; column < fields.size(); column++) {
      ColumnSchema field = fields.get(column);
      if (FORMATS.containsKey(field.type()) && !field.type().equals(DataType.VARCHAR)) {
        // A date in too narrow a column shows as ####.
        int length = requireNonNull(FORMATS.get(field.type())).length();
        sheet.width(
            column, Math.min(Worksheet.MAX_COL_WIDTH, Math.max(length, field.name().length()) + 3));
      }
      if (first > 0) {
        text(sheet, 0, column, field.name());
        sheet.style(0, column).bold().set();
      }
    }
    if (first > 0) {
      sheet.freezePane(0, 1);
    }
    int row = first;
    int formatted = first;
    while (rows.next()) {
      if (row == Worksheet.MAX_ROWS) {
        throw tooMany(Worksheet.MAX_ROWS + " rows");
      }
      for (int column = 0; column < fields.size(); column++) {
        Object value = rows.get(column);
        if (value != null) {
          cell(sheet, row, column, value);
        }
      }
      if (++row - formatted == BATCH_ROWS) {
        flush(sheet, formatted, row);
        formatted = row;
      }
    }
    flush(sheet, formatted, row);
    return row - first;
  }

  private void flush(Worksheet sheet, int from, int to) throws IOException {
    CancellationPoint.poll();
    for (int column = 0; column < fields.size() && from < to; column++) {
      String format = FORMATS.get(fields.get(column).type());
      if (format != null) {
        sheet.range(from, column, to - 1, column).style().format(format).set();
      }
    }
    sheet.flush();
  }

  private void cell(Worksheet sheet, int row, int column, Object value) {
    if (value instanceof Boolean truth) {
      sheet.value(row, column, truth);
    } else if (value instanceof Number number && isHeld(number)) {
      sheet.value(row, column, number);
    } else if (value instanceof LocalDate day && isHeld(day)) {
      sheet.value(row, column, day);
    } else if (value instanceof LocalDateTime moment && isHeld(moment.toLocalDate())) {
      sheet.value(row, column, moment);
    } else if (value instanceof LocalTime time) {
      sheet.value(row, column, time.toNanoOfDay() / NANOS_PER_DAY);
    } else {
      text(
          sheet,
          row,
          column,
          value instanceof BigDecimal exact ? exact.toPlainString() : value.toString());
    }
  }

  private static boolean isHeld(Number number) {
    if (number instanceof Double real) {
      return Double.isFinite(real);
    }
    BigDecimal exact =
        number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
    BigDecimal digits = exact.stripTrailingZeros();
    return digits.precision() - Math.min(0, digits.scale()) <= NUMBER_DIGITS;
  }

  private static boolean isHeld(LocalDate day) {
    return !day.isBefore(FIRST_DAY) && day.getYear() <= LAST_YEAR;
  }

  /** Shared strings would stay in memory. Of the others, only rich text keeps its outer spaces. */
  private void text(Worksheet sheet, int row, int column, String text) {
    if (text.length() > MAX_TEXT_LENGTH) {
      throw tooMany(
          MAX_TEXT_LENGTH
              + " characters in a cell, and column "
              + fields.get(column).name()
              + " has more");
    }
    String stored = EscapedText.encode(text);
    if (stored.equals(stored.strip()) && !stored.contains("\n")) {
      sheet.inlineString(row, column, stored);
    } else {
      sheet.inlineString(row, column, RichText.builder().run(stored).end().build());
    }
  }

  private static UlamException tooMany(String limit) {
    return UlamException.unsupported(
        "A sheet holds at most " + limit + ". Write CSV or Parquet instead.");
  }
}
