package org.ulamdb.estimate.comparison;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.estimate.Contrast;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.WorldWeights;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.estimate.statistics.ConfidenceInterval;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.QuantileEstimate;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * The paired estimate of a difference of means or of shortfalls. A shortfall is q + E[(X − q)⁺] /
 * share, in which the error of the quantile q cancels to first order. So both are means of clamped
 * values, and the difference has the error of the mean of its influence values (the delta method).
 * That also holds where the two keys have values in different worlds.
 *
 * @param contrast the mean whose unseen outcomes widen the interval
 * @param share of the worlds that the figure averages: 1, or that of the tail
 */
record MeanDifference(MeanEstimate estimate, Contrast contrast, double share) {
  /** An influence of less than this share of the values may be rounding. */
  private static final double ROUNDING = 1e-10;

  /** One key's figure, as a mean of its values in a range. */
  private record Clamped(KeyFigure figure, Contrast.Side side, double mean, double share) {
    static Clamped of(KeyFigure figure, WorldWeights weights) {
      double infinity = Double.POSITIVE_INFINITY;
      if (figure.quantile().isEmpty()) {
        return new Clamped(
            figure, new Contrast.Side(figure.key(), -infinity, infinity), figure.value(), 1);
      }
      double level = figure.quantile().get().level();
      // An edge at one world's value would add that world's noise to every difference in the tail.
      double reach =
          Math.min(1, 1 / Math.sqrt(weights.effectiveCount(figure.values()) * level * (1 - level)));
      double edge = StatUtils.mean(figure.quantilesAround(reach));
      Contrast.Side side =
          level >= 0.5
              ? new Contrast.Side(figure.key(), edge, infinity)
              : new Contrast.Side(figure.key(), -infinity, edge);
      return new Clamped(
          figure,
          side,
          edge + weights.mean(figure.values(), value -> side.clamp(value) - edge),
          Math.min(level, 1 - level));
    }

    void addInfluence(double[] terms, double sign) {
      double[] values = figure.values();
      double scale = sign / figure.sample().presence();
      for (int world = 0; world < terms.length; world++) {
        terms[world] +=
            Double.isNaN(values[world]) ? 0 : scale * (side.clamp(values[world]) - mean);
      }
    }

    /** The magnitude of its values. */
    double size() {
      MeasureSample sample = figure.sample();
      return Math.max(Math.abs(side.clamp(sample.min())), Math.abs(side.clamp(sample.max())));
    }

    /** Whether too few worlds lie in its tail to bound it on one side. */
    boolean isOpen(boolean above) {
      return figure
          .quantile()
          .map(QuantileEstimate::interval)
          .filter(bounds -> Double.isInfinite(above ? bounds.high() : bounds.low()))
          .isPresent();
    }
  }

  /** Gives nothing unless both figures have an error. */
  static Optional<MeanDifference> of(
      KeyFigure figure, KeyFigure baseline, int measure, JointSample worlds) {
    double difference = figure.value() - baseline.value();
    if (!Double.isFinite(difference) || !hasSeveralValues(figure) || !hasSeveralValues(baseline)) {
      return Optional.empty();
    }
    WorldWeights weights = new WorldWeights(worlds);
    Clamped own = Clamped.of(figure, weights);
    Clamped base = Clamped.of(baseline, weights);
    double[] terms = new double[figure.values().length];
    own.addInfluence(terms, 1);
    base.addInfluence(terms, -1);
    MeasureSample influence = worlds.sampleOf(terms);
    MeanEstimate noise = allowingForSkew(influence, worlds.confidence());
    double share = own.share();
    double deviation = influence.standardDeviation();
    double rounding = ROUNDING * own.size();
    MeanEstimate estimate =
        new MeanEstimate(
            difference,
            noise.error() / share,
            own.isOpen(false) || base.isOpen(true)
                ? Double.NEGATIVE_INFINITY
                : difference + (noise.low() - noise.value()) / share,
            own.isOpen(true) || base.isOpen(false)
                ? Double.POSITIVE_INFINITY
                : difference + (noise.high() - noise.value()) / share,
            noise.dominated() && deviation > rounding);
    // The values of a tail are usual within some of its own deviations, and not of all worlds'.
    double usual = Math.max(rounding, deviation / Math.sqrt(share));
    ClampedMean spread = ClampedMean.of(own.mean() - base.mean(), usual, terms.length, 1);
    ClampedMean mean =
        new ClampedMean(
            spread.floor(),
            spread.cap(),
            spread.mean(),
            deviation,
            spread.reach(),
            terms.length,
            1);
    return Optional.of(
        new MeanDifference(estimate, new Contrast(measure, own.side(), base.side(), mean), share));
  }

  private static boolean hasSeveralValues(KeyFigure figure) {
    return Arrays.stream(figure.values()).filter(value -> !Double.isNaN(value)).limit(2).count()
        == 2;
  }

  /**
   * A difference is often 0 in most worlds and large in a few, as for a layer of cover. Student's
   * interval is then too short on one side, where Hall's takes over.
   */
  private static MeanEstimate allowingForSkew(MeasureSample terms, ConfidenceLevel confidence) {
    MeanEstimate mean = terms.mean();
    if (!(terms instanceof IndependentSample independent)) {
      return mean;
    }
    SampleMoments moments = independent.moments();
    ConfidenceInterval skewed =
        confidence.ofSkewedMean(
            mean.value(), mean.error(), moments.skewness() / Math.sqrt((double) moments.count()));
    double longer =
        confidence.criticalValue(moments.count() - 1.0)
            / confidence.criticalValue(Double.POSITIVE_INFINITY);
    return new MeanEstimate(
        mean.value(),
        mean.error(),
        mean.value() + longer * (skewed.low() - mean.value()),
        mean.value() + longer * (skewed.high() - mean.value()),
        mean.dominated());
  }
}
