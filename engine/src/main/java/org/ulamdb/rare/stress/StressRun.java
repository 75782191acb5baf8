package org.ulamdb.rare.stress;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ClampedMean;

/** A model's values in some {@link StressPair}s. */
record StressRun(List<StressPair> pairs, Map<GroupKey, double[][]> values, boolean sawMeanless) {
  static final StressRun NONE = new StressRun(List.of(), Map.of(), false);

  /** A pair counts if its effect, at its chance, has this share of the sample's variance. */
  private static final double UNUSUAL = 0.25;

  /** A value that grows as fast as its chance falls has no mean. This allows for rounding. */
  private static final double DIVERGENT = 0.99 * StressTape.NEARER / StressTape.FARTHER;

  /**
   * The pairs in which a measure is far from a mean. Where effects add up, the square of a pair's
   * difference estimates the sum of its numbers' squared effects, as their sides are random.
   */
  List<RareOutcome> outcomes(GroupKey group, int measure, ClampedMean figure) {
    List<RareOutcome> outcomes = new ArrayList<>();
    double[][] own = values.get(group);
    for (int i = 0; own != null && i < pairs.size(); i++) {
      RareOutcome outcome = outcome(own[measure], i, figure);
      if (outcome != null) {
        outcomes.add(outcome);
      }
    }
    return outcomes;
  }

  /** The greatest chance of those pairs, of which there must be one. */
  double commonest(GroupKey group, int measure, ClampedMean figure) {
    double[] own = requireNonNull(values.get(group))[measure];
    return IntStream.range(0, pairs.size())
        .filter(i -> outcome(own, i, figure) != null)
        .mapToDouble(i -> pairs.get(i).chance())
        .max()
        .orElseThrow();
  }

  private @Nullable RareOutcome outcome(double[] byWorld, int pair, ClampedMean figure) {
    double first = distance(byWorld[2 * pair], figure);
    double second = distance(byWorld[2 * pair + 1], figure);
    double distance = Math.abs(first) > Math.abs(second) ? first : second;
    double effect = Math.min(Math.abs(first - second), Math.abs(distance));
    double weight = pairs.get(pair).weight() / figure.presence();
    double chance = Math.max(weight, pairs.get(pair).chance() / figure.presence());
    return effect > figure.reach()
            && chance * effect * effect > UNUSUAL * figure.deviation() * figure.deviation()
        ? new RareOutcome(weight, distance, effect)
        : null;
  }

  private static double distance(double value, ClampedMean figure) {
    return Double.isFinite(value) ? figure.clamp(value) - figure.mean() : 0;
  }

  /** For a run that probes means, the sides on which a measure has none. */
  Allowance divergence(GroupKey group, int measure, ClampedMean figure) {
    double[][] own = values.get(group);
    double[] sides = new double[2];
    for (int i = 0; own != null && i < pairs.size(); i++) {
      double nearer = own[measure][2 * i] - figure.mean();
      double farther = own[measure][2 * i + 1] - figure.mean();
      if (Math.abs(nearer) > figure.reach()
          && (farther / nearer >= DIVERGENT || Double.isInfinite(farther))
          && figure.isOpen(farther > 0)) {
        sides[farther > 0 ? 1 : 0] = Double.POSITIVE_INFINITY;
      }
    }
    return new Allowance(sides[0], sides[1]);
  }
}
