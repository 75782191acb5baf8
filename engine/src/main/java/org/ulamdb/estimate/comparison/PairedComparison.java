package org.ulamdb.estimate.comparison;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.KeyWarnings;
import org.ulamdb.estimate.WorldWeights;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.MeanEstimate;

/** Computes the rows of COMPARE. It holds the values of only a few keys at a time. */
final class PairedComparison {
  private static final double NONE = Double.NaN;

  private final ColumnLayout layout;
  private final ComparedStatistic statistic;
  private final JointSample worlds;
  private final WorldWeights weights;
  private final KeyWarnings warnings;
  private final List<ComparedKey> rows = new ArrayList<>();

  /** The differences that are means, by their rows. */
  private final Map<ComparedKey, MeanDifference> means = new LinkedHashMap<>();

  /** A row of the result. A figure that cannot be given is NaN. */
  private static final class ComparedKey {
    final GroupKey key;
    final int measure;
    double value = NONE;
    MeanEstimate difference = withoutError(NONE);
    double above = NONE;
    double highest;
    double lowest;

    /** No number of worlds can then narrow its interval. */
    boolean hasNoMean;

    ComparedKey(GroupKey key, int measure) {
      this.key = key;
      this.measure = measure;
    }
  }

  PairedComparison(ColumnLayout layout, ComparedStatistic statistic, JointSample worlds) {
    this.layout = layout;
    this.statistic = statistic;
    this.worlds = worlds;
    weights = new WorldWeights(worlds);
    warnings = new KeyWarnings(layout);
  }

  JointForm.Findings of(KeyPairing pairing) {
    worlds.willRead(pairing.sets().stream().flatMap(List::stream).toList());
    for (List<GroupKey> set : pairing.sets()) {
      for (int measure = 0; measure < layout.measures().size(); measure++) {
        compare(set, pairing.baselineIn(set), measure);
      }
    }
    allowForUnseenOutcomes();
    return new JointForm.Findings(
        rows.stream().map(this::cells).toList(),
        warnings.messages(),
        rows.stream()
            .filter(row -> !Double.isNaN(row.difference.error()) && !row.hasNoMean)
            .map(this::margin)
            .toList());
  }

  private void compare(List<GroupKey> set, Optional<GroupKey> baselineKey, int measure) {
    WorldRanking ranking = new WorldRanking(worlds.size(), weights);
    Optional<KeyFigure> baseline = Optional.empty();
    for (GroupKey key : set) {
      CancellationPoint.poll();
      double[] values = worlds.values(key, measure);
      ranking.add(values);
      if (baselineKey.equals(Optional.of(key))) {
        baseline = KeyFigure.of(key, values, statistic, worlds);
      }
    }
    for (GroupKey key : set) {
      CancellationPoint.poll();
      ComparedKey row = new ComparedKey(key, measure);
      rows.add(row);
      double[] values = worlds.values(key, measure);
      row.highest = ranking.shareHighest(values);
      row.lowest = ranking.shareLowest(values);
      inspect(row, values);
      Optional<KeyFigure> figure = KeyFigure.of(key, values, statistic, worlds);
      row.value = figure.map(KeyFigure::value).orElse(NONE);
      if (baseline.isEmpty()) {
        warnings.note(Diagnostic.NO_BASELINE, key, measure, 0);
      } else if (figure.isPresent()) {
        row.above = ranking.shareAbove(values, baseline.get().values());
        row.difference = difference(row, figure.get(), baseline.get());
      }
    }
  }

  private void inspect(ComparedKey row, double[] values) {
    int absent = 0;
    boolean finite = true;
    for (int world = 0; world < values.length; world++) {
      if (!Double.isFinite(values[world]) && weights.of(world) > 0) {
        absent += Double.isNaN(values[world]) ? 1 : 0;
        finite &= Double.isNaN(values[world]);
      }
    }
    if (absent > 0) {
      warnings.note(Diagnostic.ABSENT_FROM_COMPARISON, row.key, row.measure, absent);
    }
    if (!finite) {
      warnings.note(Diagnostic.NON_FINITE_MEASURE, row.key, row.measure, values.length);
    }
  }

  private MeanEstimate difference(ComparedKey row, KeyFigure figure, KeyFigure baseline) {
    if (figure.key().equals(baseline.key())) {
      return new MeanEstimate(0, 0, 0, 0, false);
    }
    Optional<MeanEstimate> estimate;
    if (statistic.kind() == ComparedStatistic.Kind.QUANTILE) {
      estimate = QuantileDifference.of(figure, baseline, worlds);
    } else {
      Optional<MeanDifference> mean = MeanDifference.of(figure, baseline, row.measure, worlds);
      mean.ifPresent(found -> means.put(row, found));
      estimate = mean.map(MeanDifference::estimate);
    }
    return estimate.orElse(withoutError(figure.value() - baseline.value()));
  }

  private static MeanEstimate withoutError(double value) {
    return new MeanEstimate(value, NONE, NONE, NONE, false);
  }

  private void allowForUnseenOutcomes() {
    Iterator<Allowance> allowances =
        worlds.unseen(means.values().stream().map(MeanDifference::contrast).toList()).iterator();
    means.forEach(
        (row, mean) -> {
          Allowance lacking = allowances.next().times(1 / mean.share());
          row.difference = lacking.widen(row.difference, worlds.confidence());
          row.hasNoMean = lacking.isInfinite();
          if (!lacking.isNone() || row.difference.dominated()) {
            warnings.note(doubt(lacking), row.key, row.measure, worlds.size());
          }
        });
  }

  private static Diagnostic doubt(Allowance lacking) {
    if (lacking.isNone()) {
      return Diagnostic.DOMINATED_DIFFERENCE;
    }
    return lacking.isInfinite() ? Diagnostic.INFINITE_MEAN : Diagnostic.UNSEEN_DIFFERENCE;
  }

  private List<@Nullable Object> cells(ComparedKey row) {
    List<@Nullable Object> cells = new ArrayList<>(row.key.values());
    cells.add(layout.measure(row.measure).name());
    MeanEstimate difference = row.difference;
    for (double figure :
        List.of(
            row.value,
            difference.value(),
            difference.error(),
            difference.low(),
            difference.high(),
            row.above,
            row.highest,
            row.lowest)) {
      cells.add(JointForm.Findings.orNull(figure));
    }
    return cells;
  }

  private JointForm.Margin margin(ComparedKey row) {
    MeanEstimate difference = row.difference;
    return new JointForm.Margin(
        () -> "the difference in " + layout.measure(row.measure).name() + row.key.phrase(layout),
        difference.value(),
        Math.max(difference.high() - difference.value(), difference.value() - difference.low()),
        false);
  }
}
