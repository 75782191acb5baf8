package org.ulamdb.estimate.statistics;

import java.util.List;
import java.util.stream.Stream;

/**
 * How much a confidence interval must grow on each side, to hold outcomes that the model has and
 * the sample lacks. It is infinite on a side where the model has no mean.
 */
public record Allowance(double below, double above) {
  public static final Allowance NONE = new Allowance(0, 0);

  public double largest() {
    return Math.max(below, above);
  }

  public boolean isNone() {
    return largest() == 0;
  }

  public boolean isInfinite() {
    return Double.isInfinite(largest());
  }

  /** The sides on which it is not 0, as whether each is the upper. */
  public List<Boolean> sides() {
    return Stream.of(false, true).filter(upper -> (upper ? above : below) > 0).toList();
  }

  /** Without a side on which a mean's values are cut off. */
  public Allowance onOpenSides(ClampedMean figure) {
    return new Allowance(figure.isOpen(false) ? below : 0, figure.isOpen(true) ? above : 0);
  }

  public Allowance times(double factor) {
    return new Allowance(below * factor, above * factor);
  }

  public ConfidenceInterval widen(ConfidenceInterval interval) {
    return new ConfidenceInterval(interval.low() - below, interval.high() + above);
  }

  /** The error grows with the interval, so that it does not deny what the interval holds. */
  public MeanEstimate widen(MeanEstimate mean, ConfidenceLevel confidence) {
    return new MeanEstimate(
        mean.value(),
        mean.error() + largest() / confidence.criticalValue(Double.POSITIVE_INFINITY),
        mean.low() - below,
        mean.high() + above,
        mean.dominated());
  }
}
