package org.ulamdb.cli.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.cli.format.ResultRow;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.session.EstimateMetadata;
import org.ulamdb.session.StatementResult;

/**
 * Collects distributions from a frequency table that is sorted by key and has one row per key and
 * world. Random dates and timestamps count as measures.
 */
public final class FrequencyCollector {
  private final EstimateMetadata estimate;
  private final ColumnLayout layout;
  private final List<Integer> measures;
  private final List<MeasureDistribution> distributions = new ArrayList<>();
  private final List<ValueCounts.Builder> samples = new ArrayList<>();
  private ResultRow key = new ResultRow(List.of());
  private long presentWorlds;

  private FrequencyCollector(EstimateMetadata estimate, List<Integer> measures) {
    this.estimate = estimate;
    this.measures = measures;
    layout = estimate.layout();
  }

  static Optional<FrequencyCollector> of(EstimateMetadata estimate) {
    List<Integer> measures = measuresAndTimes(estimate.layout());
    return estimate.oneRowPerKey() && !estimate.tail() && !measures.isEmpty()
        ? Optional.of(new FrequencyCollector(estimate, measures))
        : Optional.empty();
  }

  static List<Integer> measuresAndTimes(ColumnLayout layout) {
    return IntStream.range(0, layout.fields().size())
        .filter(
            column ->
                layout.measures().contains(column)
                    || (ValueText.isTime(layout.fields().get(column).type())
                        && !layout.keys().contains(column)))
        .boxed()
        .toList();
  }

  void add(StatementResult result) {
    ResultRow rowKey = ResultRow.key(result, layout.keys());
    if (samples.isEmpty() || !rowKey.equals(key)) {
      finishKey();
      key = rowKey;
      measures.forEach(unused -> samples.add(new ValueCounts.Builder()));
    }
    int worlds =
        (int)
            Math.round(ValueText.toDouble(result.get(layout.fields().size())) * estimate.worlds());
    presentWorlds += worlds;
    for (int i = 0; i < samples.size(); i++) {
      Object value = result.get(measures.get(i));
      if (value != null) {
        samples.get(i).add(ValueText.toDouble(value), worlds);
      }
    }
  }

  private void finishKey() {
    for (int i = 0; i < samples.size(); i++) {
      distributions.add(
          MeasureDistribution.of(
              key,
              layout.fields().get(measures.get(i)),
              samples.get(i).build(),
              presentWorlds,
              Optional.of(new ConfidenceLevel(estimate.confidence()))));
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
        && distributions().all().stream()
            .anyMatch(each -> each.sample().size() < estimate.worlds());
  }

  /** Once all rows have been added. */
  public DistributionSet distributions() {
    finishKey();
    return new DistributionSet(
        layout.keys().stream().map(layout.fields()::get).toList(),
        distributions,
        estimate.worlds(),
        "world",
        estimate.confidence(),
        List.of());
  }
}
