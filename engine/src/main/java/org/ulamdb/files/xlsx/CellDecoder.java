package org.ulamdb.files.xlsx;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.access.FileOption;
import org.ulamdb.files.access.FileOptions;
import org.ulamdb.files.xlsx.SheetCell.Kind;

/** Turns the library's cells into text that type inference cannot misread. */
final class CellDecoder {
  /** The library reports a formula's error as if it were text. */
  private static final Pattern ERROR =
      Pattern.compile("#(N/A|DIV/0!|NAME\\?|GETTING_DATA|[A-Z]{3,8}!)");

  /** The day after 9999-12-31. */
  private static final double END_OF_DAYS = 2_958_466;

  private static final double PLAIN_LIMIT = 1e15;

  private final char decimalMark;
  private final Map<Integer, NumberFormatKind> formats = new HashMap<>();

  /** Takes the mark that the user gives for numbers in text, with which its own must agree. */
  CellDecoder(FileOptions options) {
    decimalMark = options.text(FileOption.DECIMAL_SEPARATOR).orElse(".").charAt(0);
  }

  /** Gives null for a blank cell. */
  @Nullable SheetCell decode(Cell cell) {
    int column = cell.getColumnIndex();
    boolean hasFormula = cell.getFormula() != null;
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return new SheetCell(column, Kind.VALUE, spell(cell, number.doubleValue()), hasFormula);
    }
    if (value instanceof Boolean) {
      return new SheetCell(column, Kind.VALUE, value.toString(), hasFormula);
    }
    String text = EscapedText.decode(Objects.toString(cell.getRawValue(), ""));
    if (cell.getType() == CellType.ERROR || (hasFormula && ERROR.matcher(text).matches())) {
      return new SheetCell(column, Kind.ERROR, text, hasFormula);
    }
    if (text.isEmpty() && hasFormula) {
      return new SheetCell(column, Kind.NO_RESULT, text, true);
    }
    return CellText.trim(text).isEmpty()
        ? null
        : new SheetCell(column, Kind.TEXT, text, hasFormula);
  }

  private String spell(Cell cell, double number) {
    Integer id = cell.getDataFormatId();
    NumberFormatKind format =
        id == null
            ? NumberFormatKind.NUMBER
            : formats.computeIfAbsent(
                id, key -> NumberFormatKind.of(id, cell.getDataFormatString()));
    if (format == NumberFormatKind.NUMBER || number < 0 || number >= END_OF_DAYS) {
      return spell(number);
    }
    LocalDateTime moment = cell.asDate();
    String time = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    if (format == NumberFormatKind.TIME && number < 1) {
      return time;
    }
    return format == NumberFormatKind.DATE && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toLocalDate() + " " + time;
  }

  private String spell(double number) {
    if (Math.abs(number) < PLAIN_LIMIT && number == Math.rint(number)) {
      return Long.toString((long) number);
    }
    boolean isPlain = Math.abs(number) < PLAIN_LIMIT && Math.abs(number) > 1 / PLAIN_LIMIT;
    String digits = Double.toString(number);
    if (isPlain && digits.contains("E")) {
      digits = new BigDecimal(digits).stripTrailingZeros().toPlainString();
    }
    return digits.replace('.', decimalMark);
  }
}
