package org.ulamdb.rare.tail;

import java.util.OptionalDouble;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.estimate.Measures;

/**
 * The tail event that a DOMAIN clause asks for: a measure beyond a threshold or a quantile.
 * Samplers see the measure as a score, which is negated for a lower tail, so that larger is always
 * farther out.
 *
 * @param upper whether it holds the large values
 * @param strict whether it leaves out its threshold
 */
public record TailDomain(boolean upper, boolean strict, Bound bound) {
  /** The tail of a margin that is zero or more where its event holds. */
  public static final TailDomain REACHED = new TailDomain(true, false, new Threshold(0));

  /** Where a tail starts. */
  public sealed interface Bound {}

  public record Threshold(double value) implements Bound {}

  /** The quantile that cuts off a share of the worlds in which the measure has a value. */
  public record Quantile(double share) implements Bound {}

  /** The values strictly past one. */
  public static TailDomain beyond(boolean upper, double value) {
    return new TailDomain(upper, true, new Threshold(value));
  }

  /** The factor that turns a value into a score, and back. */
  public double sign() {
    return upper ? 1 : -1;
  }

  /** The score of a measure in one world, given the {@link #sign}. NULL has minus infinity. */
  public static double score(ColumnVector measure, int position, double sign) {
    return measure.isNull(position)
        ? Double.NEGATIVE_INFINITY
        : score(Measures.toDouble(measure, position), sign);
  }

  public static double score(double value, double sign) {
    if (!Double.isFinite(value)) {
      throw TailErrors.notFinite();
    }
    // Adding zero makes the two zeros one.
    return sign * value + 0.0;
  }

  /** The least score in the tail, if that is known beforehand. */
  public OptionalDouble leastScore() {
    return bound instanceof Threshold threshold
        ? OptionalDouble.of(leastScore(sign() * threshold.value() + 0.0))
        : OptionalDouble.empty();
  }

  double leastScore(double thresholdScore) {
    return strict ? Math.nextUp(thresholdScore) : thresholdScore;
  }

  /**
   * Whether its probability is exactly the share of a quantile, so that worlds tied at the
   * threshold count only with the weight that is left.
   */
  public boolean isExactShare() {
    return !strict && bound instanceof Quantile;
  }

  /** The tail of the worlds strictly past a score, on the same side. */
  public TailDomain past(double score) {
    return beyond(upper, sign() * score + 0.0);
  }

  /** The share of a quantile, and otherwise NaN. */
  public double share() {
    return bound instanceof Quantile quantile ? quantile.share() : Double.NaN;
  }

  /** The comparison, as SQL writes it. */
  public String comparison() {
    return (upper ? ">" : "<") + (strict ? "" : "=");
  }
}
