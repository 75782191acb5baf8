package org.ulamdb.tail;

import java.util.OptionalDouble;

/**
 * The tail that a DOMAIN clause asks for.
 *
 * @param upper whether it holds the large values
 * @param strict whether it leaves out its threshold
 */
public record Domain(boolean upper, boolean strict, Bound bound) {
  /** Where a tail starts. */
  public sealed interface Bound {}

  public record Threshold(double value) implements Bound {}

  /** The quantile that cuts off a share of the worlds in which the measure has a value. */
  public record Quantile(double share) implements Bound {}

  /** What turns a value into a score, and back. */
  double sign() {
    return upper ? 1 : -1;
  }

  /** The least score in the tail, if that is known beforehand. */
  OptionalDouble leastScore() {
    return bound instanceof Threshold threshold
        ? OptionalDouble.of(leastScore(sign() * threshold.value() + 0.0))
        : OptionalDouble.empty();
  }

  double leastScore(double thresholdScore) {
    return strict ? Math.nextUp(thresholdScore) : thresholdScore;
  }

  /**
   * Whether it is exactly a share of the worlds, which those tied at its threshold only fill up.
   */
  boolean isExactShare() {
    return !strict && bound instanceof Quantile;
  }

  /** The worlds past a score, on the same side. */
  Domain past(double score) {
    return new Domain(upper, true, new Threshold(sign() * score + 0.0));
  }

  /** The share of a quantile, and otherwise NaN. */
  double share() {
    return bound instanceof Quantile quantile ? quantile.share() : Double.NaN;
  }

  /** The comparison, as SQL writes it. */
  public String comparison() {
    return (upper ? ">" : "<") + (strict ? "" : "=");
  }
}
