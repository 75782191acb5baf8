package org.ulamdb.estimate.sensitivity;

import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.estimate.WorldWeights;

/**
 * A measure's values, prepared for regression on many inputs.
 *
 * @param weights those of the worlds, which add up to 1, and are 0 where it has no value
 * @param scores its values, less the mean and over the deviation
 * @param ranks each world's midrank, from −1/2 to 1/2
 * @param presence the share of the worlds that have a value
 * @param count the number of worlds of equal weight that those are worth
 */
record Response(
    double[] weights,
    double[] scores,
    double[] ranks,
    double mean,
    double deviation,
    double rankVariance,
    double presence,
    double count) {
  /** Takes the values, with NaN in the worlds that have none. */
  static Response of(double[] values, WorldWeights worlds, QuantileBins bins) {
    int size = values.length;
    double[] weights = new double[size];
    double[] scores = new double[size];
    bins.fill(values);
    double origin = bins.median();
    double total = 0;
    double sum = 0;
    double largest = 0;
    double all = 0;
    for (int world = 0; world < size; world++) {
      all += worlds.of(world);
      if (!Double.isNaN(values[world]) && worlds.of(world) > 0) {
        weights[world] = worlds.of(world);
        scores[world] = values[world] - origin;
        total += weights[world];
        sum += weights[world] * scores[world];
        largest = Math.abs(scores[world]) > largest ? Math.abs(scores[world]) : largest;
      }
    }
    double shift = sum / total;
    double unit = largest > 0 ? 1 / largest : 0;
    double variance = 0;
    double[] masses = new double[QuantileBins.ABSENT + 1];
    for (int world = 0; total > 0 && world < size; world++) {
      scores[world] = weights[world] > 0 ? (scores[world] - shift) * unit : 0;
      weights[world] *= 1 / total;
      variance += weights[world] * scores[world] * scores[world];
      masses[bins.binOf[world] & 0xff] += weights[world];
    }
    double[] midranks = midranks(masses);
    double[] ranks = new double[size];
    double standard = variance > 0 ? 1 / Math.sqrt(variance) : 0;
    for (int world = 0; world < size; world++) {
      scores[world] *= standard;
      ranks[world] = midranks[bins.binOf[world] & 0xff];
    }
    return new Response(
        weights,
        scores,
        ranks,
        origin + shift,
        largest * Math.sqrt(variance),
        rankVariance(masses),
        total / all,
        worlds.effectiveCount(values));
  }

  /** The centred midrank of each bin, from shares that add up to 1. */
  static double[] midranks(double[] masses) {
    double[] midranks = new double[masses.length];
    double below = 0;
    for (int bin = 0; bin < masses.length; bin++) {
      midranks[bin] = below + masses[bin] / 2 - 0.5;
      below += masses[bin];
    }
    return midranks;
  }

  /** The variance of midranks with ties, which is exactly 0 if all are in one bin. */
  static double rankVariance(double[] masses) {
    double total = StatUtils.sum(masses);
    double cubes = 0;
    for (double mass : masses) {
      cubes += (mass / total) * (mass / total) * (mass / total);
    }
    return (1 - cubes) / 12;
  }

  boolean isFinite() {
    return count == 0 || Double.isFinite(mean + deviation);
  }

  boolean isConstant() {
    return !(rankVariance > 0 && deviation > 0);
  }

  /** How many worlds carry the variance: their number over the kurtosis. */
  double varianceCarriers() {
    double kurtosis = 0;
    for (int world = 0; world < scores.length; world++) {
      double square = scores[world] * scores[world];
      kurtosis += weights[world] * square * square;
    }
    return count / kurtosis;
  }
}
