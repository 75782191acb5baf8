package org.ulamdb.cli.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.ErrorRounding;
import org.ulamdb.cli.format.PlainColumns;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.ValueText;

/**
 * A result as numbers by key and measure, which bars, lines and fans show.
 *
 * @param meaning what the values are, unless the measure's name says so
 * @param interval what their intervals are, if they have any
 */
public record EstimateTable(
    List<ColumnSchema> keyFields, List<Estimate> rows, String meaning, String interval) {
  /**
   * One number, with what is known of it. Anything else is NaN.
   *
   * @param quantiles the measure's, by level
   */
  public record Estimate(
      ResultRow key,
      ColumnSchema measure,
      double value,
      double low,
      double high,
      SortedMap<Double, Double> quantiles) {

    /** As in "1,230 ± 45". */
    public String text() {
      if (ValueText.isTime(measure.type())) {
        return ValueText.ofTime(measure.type(), value);
      }
      double error = Math.max(high - value, value - low);
      if (Double.isInfinite(error)) {
        return PlainColumns.rounded(value) + " ± ∞";
      }
      if (!(error > 0)) {
        return Double.isNaN(value) ? "NULL" : PlainColumns.rounded(value);
      }
      return new ErrorRounding(error).ofEstimate(value) + " ± " + ErrorRounding.ofError(error);
    }
  }

  /** As in "total, city = Bonn". */
  public static String title(String measure, List<ColumnSchema> keyFields, ResultRow key) {
    return key.values().isEmpty() ? measure : measure + ", " + key.describe(keyFields);
  }

  /** Whether it holds just numbers, and no estimates. */
  public boolean isOrdinary() {
    return meaning.isEmpty() && interval.isEmpty();
  }

  public boolean hasQuantiles() {
    return rows.stream().anyMatch(row -> row.quantiles.size() > 1);
  }

  public List<ColumnSchema> measures() {
    return rows.stream().map(Estimate::measure).distinct().toList();
  }

  /** The rows in groups, in the order in which each first occurs. */
  public static <K> Map<K, List<Estimate>> grouped(List<Estimate> rows, Function<Estimate, K> by) {
    return rows.stream()
        .collect(Collectors.groupingBy(by, LinkedHashMap::new, Collectors.toList()));
  }

  /** The number of different values of a key. */
  public long distinct(int key) {
    return rows.stream().map(row -> row.key.select(List.of(key))).distinct().count();
  }
}
