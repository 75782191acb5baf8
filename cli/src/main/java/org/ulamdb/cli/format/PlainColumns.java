package org.ulamdb.cli.format;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;

/** Writes a column whose values have no known error. All its numbers get the same decimals. */
public final class PlainColumns {
  private static final int DIGITS = 4;

  /** Numbers that name something, and so have no marks between their thousands. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(.*[_ ])?(id|year|date|day|week|month|quarter|period|code|zip|sku)|.*key");

  private PlainColumns() {}

  /** For those who work with the numbers: doubles keep six digits, and all else is exact. */
  public static GridColumn precise(ColumnSchema field, List<@Nullable Object> values) {
    NumberRounding digits = new NumberRounding(doubles(values.stream()));
    return column(
        field,
        values,
        value -> value instanceof Double number ? digits.format(number) : ValueText.text(value));
  }

  /**
   * For those who read them: doubles keep about four digits, and thousands are marked.
   *
   * @param estimated whether large doubles lose their last whole digits too
   */
  static GridColumn rounded(ColumnSchema field, List<@Nullable Object> values, boolean estimated) {
    int decimals = decimals(doubles(values.stream()));
    boolean marked =
        !isLabel(field.name())
            && values.stream().anyMatch(value -> Math.abs(ValueText.toDouble(value)) >= 10_000);
    return column(
        field,
        values,
        value -> {
          if (value instanceof Double number) {
            boolean coarse = estimated && decimals == 0 && Math.abs(number) >= 10_000;
            return rounded(
                number,
                coarse && Double.isFinite(number)
                    ? NumberRounding.decimalsFor(DIGITS, number)
                    : decimals);
          }
          if (value instanceof List<?> array) {
            return array.stream()
                .map(each -> each instanceof Double number ? rounded(number) : "NULL")
                .collect(joining("; "));
          }
          if (marked && value instanceof Number) {
            BigDecimal exact = new BigDecimal(value.toString());
            return String.format(Locale.ROOT, "%,." + Math.max(0, exact.scale()) + "f", exact);
          }
          return ValueText.text(value);
        });
  }

  /** One number by itself. */
  public static String rounded(double value) {
    return rounded(value, decimals(List.of(value)));
  }

  /** A number that is written with an exponent has no use for the column's decimals. */
  private static String rounded(double value, int decimals) {
    boolean hasExponent = Double.isFinite(value) && !NumberRounding.isPlain(value);
    return NumberRounding.rounded(
        value, hasExponent ? NumberRounding.decimalsFor(DIGITS, value) : decimals);
  }

  /** Whether a column's name says that its whole numbers are ids or periods, and no amounts. */
  public static boolean isLabel(String name) {
    return LABEL.matcher(name).matches();
  }

  /** Enough for the largest, the smallest and their distance, and to tell a share from 1. */
  private static int decimals(List<Double> column) {
    double[] values =
        column.stream().filter(NumberRounding::isPlain).mapToDouble(each -> each).toArray();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    int wanted = NumberRounding.decimalsFor(DIGITS, largest);
    int held = 0;
    boolean typed = true;
    for (double value : values) {
      double nearest = value > 0.5 && value < 1 ? 1 - value : value;
      wanted = Math.max(wanted, value == 0 ? wanted : NumberRounding.decimalsFor(2, nearest));
      held = Math.max(held, NumberRounding.decimalsOf(value));
      typed &= NumberRounding.decimalsOf(value) <= NumberRounding.decimalsFor(DIGITS + 1, value);
    }
    if (range.getMax() > range.getMin()) {
      int distance = NumberRounding.decimalsFor(2, range.getMax() - range.getMin());
      wanted =
          Math.max(wanted, Math.min(distance, NumberRounding.decimalsFor(2 * DIGITS, largest)));
    }
    // Prices and levels that someone has typed stay as they are.
    return typed && held <= wanted + 1 ? held : Math.max(0, Math.min(held, wanted));
  }

  private static List<Double> doubles(Stream<@Nullable Object> values) {
    return values.filter(Double.class::isInstance).map(Double.class::cast).toList();
  }

  private static GridColumn column(
      ColumnSchema field, List<@Nullable Object> values, Function<@Nullable Object, String> text) {
    List<String> cells = values.stream().map(text).toList();
    return field.type().isNumeric()
        ? GridColumn.ofNumbers(field.name(), cells)
        : GridColumn.ofText(field.name(), cells);
  }
}
