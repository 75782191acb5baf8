package org.ulamdb.cli.chart;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;

/**
 * Collects distributions from a frequency table that is sorted by key and has one row per key and
 * world.
 */
public final class FrequencyCollector implements ChartCollector {
  private final EstimateMetadata estimate;
  private final ColumnLayout layout;
  private final List<MeasureDistribution> distributions = new ArrayList<>();
  private final List<ValueCounts.Builder> samples = new ArrayList<>();
  private List<@Nullable Object> key = List.of();
  private long presentWorlds;

  FrequencyCollector(EstimateMetadata estimate) {
    this.estimate = estimate;
    layout = estimate.layout();
  }

  @Override
  public void add(StatementResult result) {
    List<@Nullable Object> rowKey = new ArrayList<>();
    for (int column : layout.keys()) {
      Object value = result.get(column);
      rowKey.add(value instanceof Double number ? (Object) (number + 0.0) : value);
    }
    if (samples.isEmpty() || !rowKey.equals(key)) {
      finishKey();
      key = rowKey;
      layout.measures().forEach(unused -> samples.add(new ValueCounts.Builder()));
    }
    int worlds =
        (int)
            Math.round(ValueText.toDouble(result.get(layout.fields().size())) * estimate.worlds());
    presentWorlds += worlds;
    for (int i = 0; i < samples.size(); i++) {
      Object value = result.get(layout.measures().get(i));
      if (value != null) {
        samples.get(i).add(ValueText.toDouble(value), worlds);
      }
    }
  }

  private void finishKey() {
    for (int i = 0; i < samples.size(); i++) {
      ColumnSchema measure = layout.fields().get(layout.measures().get(i));
      distributions.add(
          new MeasureDistribution(key, measure, samples.get(i).build(), presentWorlds));
    }
    samples.clear();
    presentWorlds = 0;
  }

  /** Whether the user named no form, and the distributions leave out no column of the query. */
  public boolean standsForTable() {
    return estimate.implied() && layout.isComplete();
  }

  /**
   * Whether some worlds lack a value that an empty group may give, once all rows have been added.
   */
  public boolean omitsWorlds() {
    return estimate.omitsEmptyGroups()
        && distributions().stream().anyMatch(each -> each.sample().size() < estimate.worlds());
  }

  EstimateMetadata estimate() {
    return estimate;
  }

  /** One for each key and measure, once all rows have been added. */
  List<MeasureDistribution> distributions() {
    finishKey();
    return distributions;
  }

  /** The level of the intervals, as in "95%". */
  String level() {
    double percent = 100 * estimate.confidence();
    return NumberRounding.rounded(percent, NumberRounding.decimalsOf(percent)) + "%";
  }

  @Override
  public List<HistogramFigure> figures() {
    ConfidenceLevel confidence = new ConfidenceLevel(estimate.confidence());
    return distributions().stream()
        .limit(MAX_PANELS + 1)
        .map(
            each ->
                HistogramFigure.of(
                    HistogramFigure.title(each.measure().name(), layout, each.key()),
                    each.sample(),
                    estimate.worlds(),
                    "world",
                    each.error(confidence),
                    level()))
        .toList();
  }
}
