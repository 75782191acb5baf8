package org.ulamdb.rare.stress;

import java.util.Comparator;
import java.util.List;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ClampedMean;

/**
 * A far value that a model can give, as it bears on a mean.
 *
 * @param weight the probability for which it stands
 * @param distance the value less the mean
 * @param effect the size that counts for the variance. It is less than the distance where many
 *     small outcomes were made to add up.
 */
record RareOutcome(double weight, double distance, double effect) {
  /** Their mass is known only roughly, so it counts this many times. */
  private static final double SAFETY = 2;

  /** An interval that would grow by less than this share is left as it is. */
  private static final double MATERIAL = 0.25;

  /** Outcomes of which a sample holds this many on average, in effect, are in its variance. */
  private static final double WELL_SEEN = 50;

  /** So they are, unless they have this many times its variance. */
  private static final double CONTRADICTION = 8;

  /** The critical value by which materiality is judged, so that it is alike at any confidence. */
  private static final double USUAL_CRITICAL = 2;

  /**
   * What some outcomes add to the interval of a mean.
   *
   * @param leastVariance the multiple of the sample's variance that they must have, to count
   */
  static Allowance allowance(
      List<RareOutcome> outcomes, ClampedMean figure, double leastVariance, double critical) {
    double[] sides = new double[2];
    for (int side = 0; side < 2; side++) {
      boolean above = side == 1;
      List<RareOutcome> own = outcomes.stream().filter(each -> each.distance > 0 == above).toList();
      if (areLacking(own, figure, leastVariance)
          && growth(own, figure, USUAL_CRITICAL)
              > MATERIAL * USUAL_CRITICAL * figure.standardError()) {
        sides[side] = growth(own, figure, critical);
      }
    }
    return new Allowance(sides[0], sides[1]);
  }

  private static boolean areLacking(
      List<RareOutcome> outcomes, ClampedMean figure, double leastVariance) {
    double mass = outcomes.stream().mapToDouble(RareOutcome::mass).sum();
    double variance = outcomes.stream().mapToDouble(RareOutcome::variance).sum();
    double seen = figure.deviation() * figure.deviation();
    return variance > leastVariance * seen
        && (variance > CONTRADICTION * seen
            || (double) figure.count() * mass * mass < WELL_SEEN * variance);
  }

  /**
   * Any outcome may be allowed for in two ways: by its part of the true variance, or by its whole
   * mass, as if it were never seen. The first is the shorter for those that are seen often, and so
   * the outcomes are divided by size where that gives the least.
   */
  private static double growth(List<RareOutcome> outcomes, ClampedMean figure, double critical) {
    List<RareOutcome> bySize =
        outcomes.stream().sorted(Comparator.comparingDouble(RareOutcome::effect)).toList();
    double[] masses = new double[bySize.size() + 1];
    for (int i = bySize.size() - 1; i >= 0; i--) {
      masses[i] = masses[i + 1] + bySize.get(i).mass();
    }
    double variance = figure.deviation() * figure.deviation();
    double least = Double.POSITIVE_INFINITY;
    for (int cut = 0; cut < masses.length; cut++) {
      least =
          Math.min(
              least,
              critical * Math.sqrt(variance / (double) figure.count()) + SAFETY * masses[cut]);
      variance += cut < bySize.size() ? bySize.get(cut).variance() : 0;
    }
    return least - critical * figure.standardError();
  }

  private double mass() {
    return weight * Math.abs(distance);
  }

  private double variance() {
    return weight * effect * effect;
  }
}
