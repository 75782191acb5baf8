package org.ulamdb.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Field;
import org.ulamdb.inference.Layout;
import org.ulamdb.session.Estimate;
import org.ulamdb.session.Result;
import org.ulamdb.stats.Confidence;

/**
 * Collects distributions from a frequency table that is sorted by key and has one row per key and
 * world.
 */
final class FrequencySketch implements Sketch {
  private final Estimate estimate;
  private final Layout layout;
  private final List<Distribution> distributions = new ArrayList<>();
  private final List<Sample.Builder> samples = new ArrayList<>();
  private List<@Nullable Object> key = List.of();
  private long presentWorlds;

  FrequencySketch(Estimate estimate) {
    this.estimate = estimate;
    layout = estimate.layout();
  }

  @Override
  public void add(Result result) {
    List<@Nullable Object> rowKey = new ArrayList<>();
    for (int column : layout.keys()) {
      Object value = result.get(column);
      rowKey.add(value instanceof Double number ? (Object) (number + 0.0) : value);
    }
    if (samples.isEmpty() || !rowKey.equals(key)) {
      finishKey();
      key = rowKey;
      layout.measures().forEach(unused -> samples.add(new Sample.Builder()));
    }
    int worlds =
        (int) Math.round(Values.toDouble(result.get(layout.fields().size())) * estimate.worlds());
    presentWorlds += worlds;
    for (int i = 0; i < samples.size(); i++) {
      Object value = result.get(layout.measures().get(i));
      if (value != null) {
        samples.get(i).add(Values.toDouble(value), worlds);
      }
    }
  }

  private void finishKey() {
    for (int i = 0; i < samples.size(); i++) {
      Field measure = layout.fields().get(layout.measures().get(i));
      distributions.add(new Distribution(key, measure, samples.get(i).build(), presentWorlds));
    }
    samples.clear();
    presentWorlds = 0;
  }

  /** Whether the user named no form, and the distributions leave out no column of the query. */
  boolean standsForTable() {
    return estimate.implied() && layout.isComplete();
  }

  /**
   * Whether some worlds lack a value that an empty group may give, once all rows have been added.
   */
  boolean omitsWorlds() {
    return estimate.omitsEmptyGroups()
        && distributions().stream().anyMatch(each -> each.sample().size() < estimate.worlds());
  }

  Estimate estimate() {
    return estimate;
  }

  /** One for each key and measure, once all rows have been added. */
  List<Distribution> distributions() {
    finishKey();
    return distributions;
  }

  /** The level of the intervals, as in "95%". */
  String level() {
    double percent = 100 * estimate.confidence();
    return Digits.rounded(percent, Digits.decimalsOf(percent)) + "%";
  }

  @Override
  public List<Histogram> figures() {
    Confidence confidence = new Confidence(estimate.confidence());
    return distributions().stream()
        .limit(MAX_PANELS + 1)
        .map(
            each ->
                Histogram.of(
                    Histogram.title(each.measure().name(), layout, each.key()),
                    each.sample(),
                    estimate.worlds(),
                    "world",
                    each.error(confidence),
                    level()))
        .toList();
  }
}
