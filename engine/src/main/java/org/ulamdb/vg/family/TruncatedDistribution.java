package org.ulamdb.vg.family;

import org.jspecify.annotations.Nullable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/**
 * A truncated distribution, cut off at one or both ends and drawn by rejection.
 *
 * <p>It draws from the whole distribution until a value is in range, and after some misses inverts
 * the tails instead. Either way the value has the exact conditional distribution. So a mild bound
 * needs no set-up, and changes only the worlds that would break it.
 */
public final class TruncatedDistribution extends RestrictedDistribution {
  private static final int TRIES = 32;
  private static final double THIN = -7;

  // Made on first use. Threads that race make equal, immutable copies.
  private @Nullable Distribution conditional;

  private TruncatedDistribution(Distribution whole, double low, double high) {
    super(whole, low, high);
  }

  /** Returns null if no possible value is within the bounds, which may be infinite. */
  public static @Nullable Distribution of(Distribution whole, double atLeast, double atMost) {
    boolean discrete = whole.isDiscrete();
    double low = Math.max(whole.minimum(), discrete ? Math.ceil(atLeast) : atLeast);
    double high = Math.min(whole.maximum(), discrete ? Math.floor(atMost) : atMost);
    if (low > high) {
      return null;
    }
    return low == high ? new PointMass(low, discrete) : new TruncatedDistribution(whole, low, high);
  }

  @Override
  public double sample(RandomStream stream) {
    for (int i = 0; i < TRIES; i++) {
      double value = whole.sample(stream);
      if (low <= value && value <= high) {
        return value;
      }
    }
    return conditional().sample(stream);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    whole.sample(streams, result);
    for (int i = 0; i < streams.size(); i++) {
      if (result[i] < low || result[i] > high) {
        result[i] = sample(streams.stream(i));
      }
    }
  }

  @Override
  public double tailIndex() {
    return whole.tailIndex();
  }

  @Override
  public double origin() {
    return whole.origin();
  }

  @Override
  public double moment(int order, double from, double to) {
    // The formulas are differences of tails, which leave few digits of a thin range.
    double before = isDiscrete() ? from - 1 : from;
    double enclosing =
        Math.min(whole.logTail(before, TailSide.UPPER), whole.logTail(to, TailSide.LOWER));
    return whole.logMass(before, to) - enclosing > THIN
        ? whole.moment(order, from, to)
        : Double.NaN;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return whole.logKernel(x);
  }

  @Override
  protected double logDensityInside(double x) {
    return conditional().logDensity(x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return conditional().logTail(x, tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return conditional().invert(logProbability, tail);
  }

  private Distribution conditional() {
    Distribution known = conditional;
    if (known == null) {
      known = TruncatedByInversion.of(whole, low, high);
      conditional = known;
    }
    return known;
  }
}
