package org.ulamdb.method.durability.paths;

import org.apache.commons.statistics.distribution.TDistribution;
import org.ulamdb.estimate.statistics.ConfidenceInterval;
import org.ulamdb.estimate.statistics.ConfidenceLevel;

/**
 * An accumulator for the estimate of a probability from independent root paths, each of which gives
 * the total weight of its descendants that hit. These sums are uncorrelated and each has the
 * probability as its mean, so their mean and its standard error are the usual ones. Roots may count
 * unequally, by factors that must not depend on their own sums.
 */
public final class HitAccumulator {
  /** Above this {@link #shortage}, the interval is as unreliable as the standard error. */
  public static final double UNBELIEVABLE = 3;

  /**
   * The largest relative variance of the estimated variance at which an error is believed. It is
   * the rule of the particle transport code MCNP, and fails whenever a few roots dominate.
   */
  private static final double MAX_VARIANCE_OF_VARIANCE = 0.1;

  private static final double LEAST_HITS = 50;

  /** Above this, a count of hits would ask for many more paths than the error needs. */
  private static final double UNCOMMON = 0.25;

  private double quota = Double.POSITIVE_INFINITY;
  private boolean full;
  private long roots;
  private double factors;
  private double squaredFactors;

  /** The sums are in this unit, or the fourth power of a small probability would underflow. */
  private double unit;

  private double sum;
  private double squares;
  private double fourthPowers;

  /** Adds a batch, given the sum of each of its roots. */
  public void add(double[] byRoot) {
    add(byRoot, 1);
  }

  /** The same for roots that each count by a factor. */
  public void add(double[] byRoot, double factor) {
    for (double hit : byRoot) {
      double weight = hit * factor;
      full |= weight > 0 && sum == quota;
      if (full) {
        return;
      }
      roots++;
      factors += factor;
      squaredFactors += factor * factor;
      if (weight == 0) {
        continue;
      }
      if (weight > unit) {
        double shrink = unit / weight;
        sum *= shrink;
        squares *= shrink * shrink;
        fourthPowers *= shrink * shrink * shrink * shrink;
        unit = weight;
      }
      double value = weight / unit;
      sum += value;
      squares += value * value;
      fourthPowers += value * value * value * value;
    }
  }

  /**
   * Makes plain sampling of an uncommon event end just before the hit that follows enough for an
   * error. The share of hits is then exactly unbiased (Haldane, 1945), which it is not if sampling
   * ends when the error looks small.
   */
  public void endByCountOfHits(double error) {
    double enough = Math.max(LEAST_HITS, Math.ceil(1 / (error * error)));
    if (mean() < UNCOMMON && sum <= enough) {
      quota = enough;
    }
  }

  public long roots() {
    return roots;
  }

  /** The number of equal roots that would give the same error. */
  public double effectiveRoots() {
    return factors / usualFactor();
  }

  /** The factor with which further roots do most to lower the error. */
  public double usualFactor() {
    return roots == 0 ? 1 : squaredFactors / factors;
  }

  public boolean hasHit() {
    return sum > 0;
  }

  public double mean() {
    return hasHit() ? sum / factors * unit : 0;
  }

  /** The standard error as a share of the mean. It is infinite without a hit. */
  public double relativeError() {
    if (!hasHit()) {
      return Double.POSITIVE_INFINITY;
    }
    double variance = squares / (sum * sum) - squaredFactors / (factors * factors);
    return Math.sqrt(Math.max(0, variance) * roots / Math.max(1, roots - 1));
  }

  /** The factor by which the roots must grow for the error to be believed, if it is above 1. */
  public double shortage() {
    return hasHit() ? varianceOfVariance() / MAX_VARIANCE_OF_VARIANCE : Double.POSITIVE_INFINITY;
  }

  /**
   * The factor by which the roots must grow to reach a relative error, and for it to be believed.
   */
  public double growthFor(double error) {
    if (Double.isFinite(quota)) {
      return full ? 1 : (quota + 1) / sum;
    }
    double excess = relativeError() / error;
    // The error of a few hits is as uncertain as the hits themselves.
    return Math.max(
        excess * excess,
        Math.max(shortage(), LEAST_HITS * squares / (sum * sum + Double.MIN_NORMAL)));
  }

  private double varianceOfVariance() {
    return fourthPowers / (squares * squares);
  }

  /** Clopper and Pearson's interval, for roots that were not split. It needs no hit. */
  public double[] exactInterval(double confidence) {
    ConfidenceInterval exact = new ConfidenceLevel(confidence).ofProportion(sum, (double) roots);
    return new double[] {exact.low(), exact.high()};
  }

  /**
   * Student's interval for the logarithm of the mean, since the sums are skewed. The degrees of
   * freedom are those of a chi-square that is as uncertain as the variance (Satterthwaite).
   */
  public double[] skewedInterval(double confidence) {
    double critical =
        TDistribution.of(2 / varianceOfVariance()).inverseSurvivalProbability((1 - confidence) / 2);
    double factor = StrictMath.exp(critical * relativeError());
    return new double[] {Math.min(1, mean() / factor), Math.min(1, mean() * factor)};
  }
}
