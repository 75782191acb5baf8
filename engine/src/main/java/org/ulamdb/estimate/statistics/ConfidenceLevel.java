package org.ulamdb.estimate.statistics;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A confidence level, with the critical values and two-sided intervals of means that follow from
 * it. It caches critical values, and so belongs to one thread.
 */
public final class ConfidenceLevel {
  private final double tail;
  private final double normalValue;
  private final Map<Long, Double> studentValues = new HashMap<>();

  public ConfidenceLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("A confidence level lies between 0 and 1: " + level);
    }
    tail = (1 - level) / 2;
    normalValue = NormalDistribution.of(0, 1).inverseSurvivalProbability(tail);
  }

  /** The chance that an interval may miss, on each side. */
  double tail() {
    return tail;
  }

  /** Student's critical value, for degrees of freedom that need not be whole or finite. */
  public double criticalValue(double degreesOfFreedom) {
    return degreesOfFreedom > 1e6
        ? normalValue
        : TDistribution.of(Math.max(1, degreesOfFreedom)).inverseSurvivalProbability(tail);
  }

  /** Half the width of Student's interval for the mean of at least two values. */
  public double halfWidth(SampleMoments sample) {
    return studentValue(sample.count() - 1) * sample.standardError();
  }

  double studentValue(long degreesOfFreedom) {
    return studentValues.computeIfAbsent(
        degreesOfFreedom,
        unused -> TDistribution.of((double) degreesOfFreedom).inverseSurvivalProbability(tail));
  }

  /**
   * The interval of a mean of skewed values, such as the excesses over a quantile. It inverts
   * Hall's cubic transformation of the t statistic (On the Removal of Skewness by Transformation,
   * 1992).
   *
   * @param skewness that of the mean: the values' own, over the root of their number
   */
  public ConfidenceInterval ofSkewedMean(double mean, double standardError, double skewness) {
    return new ConfidenceInterval(
        mean - standardError * untransformed(normalValue, skewness),
        mean - standardError * untransformed(-normalValue, skewness));
  }

  /** 3 / g × (∛(1 + g y) − 1) for y = z − g / 6, in a form that also holds for g = 0. */
  private static double untransformed(double normal, double skewness) {
    double shifted = normal - skewness / 6;
    double root = StrictMath.cbrt(1 + skewness * shifted);
    return 3 * shifted / (root * root + root + 1);
  }

  /** Clopper and Pearson's interval for a probability. It needs no hit. */
  public ConfidenceInterval ofProportion(double hits, double tries) {
    return new ConfidenceInterval(
        hits == 0
            ? 0
            : BetaDistribution.of(hits, tries - hits + 1).inverseCumulativeProbability(tail),
        hits == tries
            ? 1
            : BetaDistribution.of(hits + 1, tries - hits).inverseSurvivalProbability(tail));
  }

  /**
   * The distance from an observed share to the farther end of Wilson's score interval. Unlike
   * Student's interval it does not shrink to nothing when an event has not been seen.
   */
  public double wilsonMargin(double share, long count) {
    double prior = normalValue * normalValue / count;
    double offCentre = Math.abs(0.5 - share) * prior;
    double halfWidth = Math.sqrt(prior * share * (1 - share) + prior * prior / 4);
    return (offCentre + halfWidth) / (1 + prior);
  }
}
