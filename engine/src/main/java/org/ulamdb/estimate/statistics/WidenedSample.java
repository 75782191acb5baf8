package org.ulamdb.estimate.statistics;

import java.util.List;
import java.util.function.Function;

/** A sample whose means and shortfalls have intervals that allow for outcomes which it lacks. */
public final class WidenedSample implements MeasureSample {
  private final MeasureSample seen;
  private final Function<ClampedMean, Allowance> unseen;
  private final ConfidenceLevel confidence;

  public WidenedSample(
      MeasureSample seen, Function<ClampedMean, Allowance> unseen, ConfidenceLevel confidence) {
    this.seen = seen;
    this.unseen = unseen;
    this.confidence = confidence;
  }

  @Override
  public MeanEstimate mean() {
    MeanEstimate mean = seen.mean();
    if (!hasVariance()) {
      return mean;
    }
    return unseen
        .apply(ClampedMean.of(mean.value(), standardDeviation(), count(), presence()))
        .widen(mean, confidence);
  }

  private long count() {
    return Math.round(presence() * worlds());
  }

  @Override
  public List<QuantileEstimate> quantileEstimates(List<Double> levels) {
    return seen.quantileEstimates(levels).stream()
        .map(
            quantile ->
                new QuantileEstimate(
                    quantile.level(),
                    quantile.value(),
                    quantile.interval(),
                    quantile.shortfall(),
                    allowance(quantile).widen(quantile.shortfallInterval())))
        .toList();
  }

  /** What the shortfall beyond one of its quantiles lacks. */
  public Allowance allowance(QuantileEstimate quantile) {
    boolean upper = quantile.level() >= 0.5;
    ConfidenceInterval bounds = quantile.interval();
    if (!hasVariance() || Double.isInfinite(upper ? bounds.high() : bounds.low())) {
      return Allowance.NONE;
    }
    double share = upper ? 1 - quantile.level() : quantile.level();
    double edge = quantile.value();
    double[] values = equallyWeighted();
    double squares = 0;
    for (double value : values) {
      if (upper ? value > edge : value < edge) {
        squares += (value - edge) * (value - edge);
      }
    }
    return unseen
        .apply(
            ClampedMean.ofTail(
                upper,
                edge,
                share,
                quantile.shortfall() - edge,
                squares / (share * values.length),
                count(),
                presence()))
        .times(1 / share);
  }

  @Override
  public int worlds() {
    return seen.worlds();
  }

  @Override
  public double presence() {
    return seen.presence();
  }

  @Override
  public boolean hasVariance() {
    return seen.hasVariance();
  }

  @Override
  public double standardDeviation() {
    return seen.standardDeviation();
  }

  @Override
  public double min() {
    return seen.min();
  }

  @Override
  public double max() {
    return seen.max();
  }

  @Override
  public double[] quantiles(List<Double> levels) {
    return seen.quantiles(levels);
  }

  @Override
  public double[] equallyWeighted() {
    return seen.equallyWeighted();
  }
}
