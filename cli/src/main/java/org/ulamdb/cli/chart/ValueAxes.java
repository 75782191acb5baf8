package org.ulamdb.cli.chart;

import java.time.temporal.ChronoUnit;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.LogScale;
import org.ulamdb.cli.plot.OrdinalScale;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.Scale;
import org.ulamdb.cli.plot.TimeScale;
import org.ulamdb.cli.result.EstimateTable;
import org.ulamdb.cli.result.MeasureDistribution;

/** Chooses scales for the values of a column. */
final class ValueAxes {
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /** Such as 202401 and 20240131, between which no distance is even. */
  private static final Pattern PERIOD_CODE =
      Pattern.compile("(19|20)\\d\\d([1-4]|(?!00)[0-5]\\d|(?!00)[01]\\d[0-3]\\d)");

  private static final Pattern CHANCE = Pattern.compile("(?i)probability|chance|^frac$");

  private ValueAxes() {}

  static Scale of(DataType type) {
    if (ValueText.isTime(type)) {
      return new TimeScale(type.equals(DataType.DATE) ? ChronoUnit.DAYS : ChronoUnit.SECONDS);
    }
    return type.equals(DataType.BOOLEAN)
        ? LinearScale.SHARES
        : type.isInteger() ? LinearScale.WHOLE_NUMBERS : LinearScale.NUMBERS;
  }

  /** The same for some estimates, which are often probabilities that lie decades apart. */
  static Scale of(List<EstimateTable.Estimate> rows) {
    ColumnSchema measure = rows.get(0).measure();
    boolean chances =
        (measure.type().equals(DataType.BOOLEAN) || CHANCE.matcher(measure.name()).find())
            && rows.stream().noneMatch(row -> Math.abs(row.value()) > 1);
    if (!chances) {
      return of(measure.type());
    }
    return spanDecades(rows.stream().mapToDouble(EstimateTable.Estimate::value))
        ? LogScale.ODDS
        : LinearScale.SHARES;
  }

  /** The same for a measure's own values, of which a boolean has only two. */
  static Scale ofValues(MeasureDistribution distribution) {
    DataType type = distribution.measure().type();
    if (type.equals(DataType.BOOLEAN)) {
      return new OrdinalScale(List.of("false", "true"));
    }
    return !ValueText.isTime(type) && distribution.sample().isWhole()
        ? LinearScale.WHOLE_NUMBERS
        : of(type);
  }

  /** Whether numbers are all positive, and the largest is over so many times the smallest. */
  static boolean spans(DoubleStream values, double ratio) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return range.getMin() > 0 && range.getMax() > ratio * range.getMin();
  }

  /** Whether numbers lie so far apart that only a logarithmic scale shows them all. */
  static boolean spanDecades(DoubleStream values) {
    return spans(values, 100);
  }

  /** An axis along a key, with the place of each of its values. */
  record KeyAxis(Panel.Axis axis, ToDoubleFunction<@Nullable Object> place) {}

  /** Times and numbers keep their distances. Text and codes are spaced evenly, in their order. */
  static KeyAxis along(ColumnSchema key, List<@Nullable Object> values) {
    List<String> texts =
        values.stream().filter(Objects::nonNull).map(ValueText::text).distinct().toList();
    DataType type = key.type();
    boolean codes = type.isInteger() && texts.stream().allMatch(PERIOD_CODE.asMatchPredicate());
    if (ValueText.isTime(type) || (type.isNumeric() && !codes)) {
      boolean years = texts.stream().allMatch(YEAR.asMatchPredicate());
      return new KeyAxis(
          new Panel.Axis(
              ValueText.isTime(type) ? "" : key.name(), years ? LinearScale.YEARS : of(type)),
          ValueText::toDouble);
    }
    List<String> labels = codes ? texts.stream().sorted().toList() : texts;
    Map<String, Double> places = new HashMap<>();
    labels.forEach(label -> places.put(label, (double) places.size()));
    return new KeyAxis(
        new Panel.Axis(key.name(), new OrdinalScale(labels)),
        value -> places.getOrDefault(ValueText.text(value), Double.NaN));
  }
}
