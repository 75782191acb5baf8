package org.ulamdb.vg.family;

import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.TailSide;

/**
 * A truncated distribution, computed from the log tails of the whole one and drawn by inversion.
 */
final class TruncatedByInversion extends RestrictedDistribution {
  /** A range is a difference of two tails. Under this log share of them it has few digits left. */
  private static final double THIN = -16;

  private static final double UNRESOLVED = -28;

  /** A log tail so far out that the density falls away within the last digits of the bound. */
  private static final double REMOTE = -1e12;

  private static final double FLAT = 1e-5;

  /** The greatest value that is cut off below. */
  private final double before;

  private final double logBelow;
  private final double logAbove;
  private final double logMass;

  private TruncatedByInversion(Distribution whole, double low, double high) {
    super(whole, low, high);
    before = whole.isDiscrete() ? low - 1 : low;
    logBelow = whole.logTail(before, TailSide.LOWER);
    logAbove = whole.logTail(high, TailSide.UPPER);
    logMass = whole.logMass(before, high);
  }

  /**
   * Conditions on a range.
   *
   * @throws ArithmeticException if rounding hides how the probability is spread over it
   */
  static Distribution of(Distribution whole, double low, double high) {
    TruncatedByInversion conditional = new TruncatedByInversion(whole, low, high);
    boolean upper = conditional.logBelow > LogSpace.HALF;
    double logTail =
        upper
            ? whole.logTail(conditional.before, TailSide.UPPER)
            : whole.logTail(high, TailSide.LOWER);
    double logShare = conditional.logMass - logTail;
    if (logShare > THIN) {
      return conditional;
    }
    if (logTail < REMOTE) {
      return new PointMass(upper ? low : high, whole.isDiscrete());
    }
    if (isFlat(whole, low, high)) {
      return whole.isDiscrete() ? new DiscreteUniform(low, high) : Uniform.of(low, high);
    }
    if (logShare > UNRESOLVED) {
      return conditional;
    }
    throw new ArithmeticException(
        "the probability between at_least and at_most is lost in rounding; widen the range");
  }

  private static boolean isFlat(Distribution whole, double low, double high) {
    double half = (high - low) / 2;
    double middle = whole.logDensity(low + (whole.isDiscrete() ? Math.floor(half) : half));
    return Math.abs(whole.logDensity(low) - middle) < FLAT
        && Math.abs(whole.logDensity(high) - middle) < FLAT;
  }

  @Override
  public double sample(RandomStream stream) {
    return inverseLogTail(-stream.nextExponential(), TailSide.UPPER);
  }

  @Override
  protected double logDensityInside(double x) {
    return whole.logDensity(x) - logMass;
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return (tail == TailSide.LOWER ? whole.logMass(before, x) : whole.logMass(x, high)) - logMass;
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double lower = LogSpace.add(logBelow, logMass + TailSide.LOWER.from(tail, logProbability));
    if (lower < LogSpace.HALF) {
      return whole.inverseLogTail(lower, TailSide.LOWER);
    }
    double upper = LogSpace.add(logAbove, logMass + TailSide.UPPER.from(tail, logProbability));
    return whole.inverseLogTail(upper, TailSide.UPPER);
  }
}
