package org.ulamdb.testing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a script demands of one value. */
@FunctionalInterface
interface Cell {
  double RELATIVE_TOLERANCE = 1e-12;
  String NUMBER = "([+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][+-]?\\d+)?)";
  Pattern EXACT = Pattern.compile(NUMBER);
  Pattern AROUND = Pattern.compile(NUMBER + " *± *" + NUMBER + "(%?)");
  Pattern BETWEEN = Pattern.compile(NUMBER + " *\\.\\. *" + NUMBER);
  Pattern TEXT = Pattern.compile("'((?:[^']|'')*+)'");

  boolean matches(@Nullable Object value);

  /**
   * Reads a cell of a {@code row} directive.
   *
   * @throws IllegalArgumentException if the text is not one
   */
  static Cell parse(String text) {
    Matcher quoted = TEXT.matcher(text);
    if (quoted.matches()) {
      return quoted.group(1).replace("''", "'")::equals;
    }
    Matcher around = AROUND.matcher(text);
    if (around.matches()) {
      double centre = Double.parseDouble(around.group(1));
      double unit = around.group(3).isEmpty() ? 1 : Math.abs(centre) / 100;
      double margin = Double.parseDouble(around.group(2)) * unit;
      return between(centre - margin, centre + margin);
    }
    Matcher between = BETWEEN.matcher(text);
    if (between.matches()) {
      return between(Double.parseDouble(between.group(1)), Double.parseDouble(between.group(2)));
    }
    if (EXACT.matcher(text).matches()) {
      return number(new BigDecimal(text));
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "*" -> value -> true;
      case "null" -> value -> value == null;
      case "true", "false" -> Boolean.valueOf(text)::equals;
      case "nan" -> Double.valueOf(Double.NaN)::equals;
      case "infinity" -> Double.valueOf(Double.POSITIVE_INFINITY)::equals;
      case "-infinity" -> Double.valueOf(Double.NEGATIVE_INFINITY)::equals;
      default -> temporal(text)::equals;
    };
  }

  /** A value as {@link #parse} reads it. */
  static String write(@Nullable Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("'", "''") + "'";
    }
    return value == null ? "NULL" : value.toString();
  }

  private static Cell between(double low, double high) {
    return value ->
        value instanceof Number number
            && number.doubleValue() >= low
            && number.doubleValue() <= high;
  }

  private static Cell number(BigDecimal expected) {
    double centre = expected.doubleValue();
    double margin = Math.abs(centre) * RELATIVE_TOLERANCE;
    return value ->
        value instanceof Double
            ? between(centre - margin, centre + margin).matches(value)
            : value instanceof Number && new BigDecimal(value.toString()).compareTo(expected) == 0;
  }

  private static Object temporal(String text) {
    if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
      return LocalDate.parse(text);
    }
    if (text.matches("\\d{4}-\\d\\d-\\d\\d[ T][\\d:.]+")) {
      return LocalDateTime.parse(text.replace(' ', 'T'));
    }
    if (text.matches("\\d\\d:[\\d:.]+")) {
      return LocalTime.parse(text);
    }
    throw new IllegalArgumentException("The cell \"" + text + "\" is not understood.");
  }
}
