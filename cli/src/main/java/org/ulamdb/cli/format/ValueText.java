package org.ulamdb.cli.format;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.DataType;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;

/** Values as text that loses nothing and does not depend on the locale. */
public final class ValueText {
  private static final double SMALLEST_PLAIN = 1e-5;
  private static final double LARGEST_PLAIN = 1e16;

  private ValueText() {}

  /** Runs one statement with a short result. */
  public static List<List<String>> textRows(Session session, String sql) {
    List<List<String>> rows = new ArrayList<>();
    try (StatementResult result = session.execute(ScriptStatement.split(sql).get(0))) {
      while (result.next()) {
        rows.add(ResultRow.of(result).values().stream().map(ValueText::text).toList());
      }
    }
    return rows;
  }

  /** A number, 0 or 1 for a boolean, days or seconds since 1970 for a time, or else NaN. */
  public static double toDouble(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    if (value instanceof LocalDateTime time) {
      return time.toEpochSecond(ZoneOffset.UTC) + time.get(ChronoField.NANO_OF_SECOND) / 1e9;
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public static boolean isTime(DataType type) {
    return type.equals(DataType.DATE) || type.equals(DataType.TIMESTAMP);
  }

  /** The date or the second that {@link #toDouble} gives this number for. */
  public static String ofTime(DataType type, double number) {
    if (!Double.isFinite(number)) {
      return "NULL";
    }
    return text(
        type.equals(DataType.DATE)
            ? LocalDate.ofEpochDay(Math.round(number))
            : LocalDateTime.ofEpochSecond(Math.round(number), 0, ZoneOffset.UTC));
  }

  public static String text(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    if (value instanceof Double number) {
      return number(number);
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value instanceof LocalTime time) {
      return time.equals(BoxedValues.END_OF_DAY)
          ? "24:00:00"
          : DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof LocalDateTime timestamp) {
      return timestamp.toLocalDate() + " " + text(timestamp.toLocalTime());
    }
    if (value instanceof List<?> array) {
      return array.stream().map(ValueText::text).collect(joining(", ", "[", "]"));
    }
    return value.toString();
  }

  /** Java turns to an exponent at ten million, which is too early for money. */
  private static String number(double value) {
    String text = Double.toString(value);
    if (text.indexOf('E') < 0) {
      return text;
    }
    if (Math.abs(value) < SMALLEST_PLAIN || Math.abs(value) >= LARGEST_PLAIN) {
      return text.replace('E', 'e');
    }
    BigDecimal digits = new BigDecimal(text).stripTrailingZeros();
    return digits.setScale(Math.max(1, digits.scale())).toPlainString();
  }
}
