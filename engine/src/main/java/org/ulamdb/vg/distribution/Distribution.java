package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import org.jspecify.annotations.Nullable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/**
 * A univariate distribution with its parameters fixed: its sampler, density, tails, quantiles and
 * moments. It is cheap to make, as each row of a query needs its own.
 *
 * <p>The ways to draw agree bit for bit: a block gives in each world what a single draw would.
 */
public abstract class Distribution {
  protected Distribution() {}

  /** The lower end of the possible values. */
  public double minimum() {
    return Double.NEGATIVE_INFINITY;
  }

  /** The upper end of the possible values. */
  public double maximum() {
    return Double.POSITIVE_INFINITY;
  }

  /** The same distribution without its location and scale. */
  public Distribution standard() {
    return this;
  }

  /**
   * Equal for equal distributions, so that all their locations and scales share one {@link
   * DistributionTable}. Without it, only calls with equal arguments do.
   */
  public @Nullable Object tableKey() {
    return null;
  }

  /** Whether all values are integers. The density is then a probability. */
  public boolean isDiscrete() {
    return false;
  }

  public abstract double sample(RandomStream stream);

  /** Draws once for each world of a block that has just been opened. */
  public void sample(StreamBlock streams, double[] result) {
    for (int i = 0; i < streams.size(); i++) {
      result[i] = sample(streams.stream(i));
    }
  }

  /** As {@link #sample(StreamBlock, double[])}, but gives location + scale × each draw. */
  public void sample(StreamBlock streams, double location, double scale, double[] result) {
    sample(streams, result);
    StreamBlock.transform(result, streams.size(), location, scale);
  }

  /** As {@link #sample(StreamBlock, double[])}, for a discrete distribution. */
  public void sampleCounts(StreamBlock streams, long[] result) {
    double[] values = streams.scratch(2);
    sample(streams, values);
    for (int i = 0; i < streams.size(); i++) {
      result[i] = toCount(values[i]);
    }
  }

  /**
   * Converts a value of a discrete distribution.
   *
   * @throws ArithmeticException if it does not fit
   */
  public static long toCount(double value) {
    if (Math.abs(value) < 0x1p63) {
      return (long) value;
    }
    throw new ArithmeticException("these parameters give a count too large for a BIGINT");
  }

  public double density(double x) {
    return exp(logDensity(x));
  }

  /** The probability of x or less. */
  public double cdf(double x) {
    return exp(logTail(x, TailSide.LOWER));
  }

  /** The least value whose {@link #cdf} reaches a probability. */
  public double quantile(double probability) {
    double logProbability = log(probability);
    if (isDiscrete() && probability < 1) {
      // Rounding must not push the cdf of a count on to the next count.
      logProbability = logProbability * (1 + 1e-13) - 0x1p-53;
    }
    return inverseLogTail(logProbability, TailSide.LOWER);
  }

  public final double logDensity(double x) {
    boolean possible =
        x >= minimum() && x <= maximum() && Double.isFinite(x) && !(isDiscrete() && x % 1 != 0);
    return possible ? logDensityInside(x) : LogSpace.ZERO;
  }

  /** Replaces each value by {@link #logDensity(double)}. */
  public void logDensity(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = logDensity(values[i]);
    }
  }

  /** The logarithm of the probability on one side of x. */
  public final double logTail(double x, TailSide tail) {
    if (x >= maximum()) {
      return tail.from(TailSide.UPPER, LogSpace.ZERO);
    }
    if (isDiscrete() ? x < minimum() : x <= minimum()) {
      return tail.from(TailSide.LOWER, LogSpace.ZERO);
    }
    return Math.min(0, logTailInside(isDiscrete() ? Math.floor(x) : x, tail));
  }

  /** The value that cuts off a tail with the given log probability. */
  public final double inverseLogTail(double logProbability, TailSide tail) {
    TailSide smaller = logProbability > LogSpace.HALF ? tail.opposite() : tail;
    double logSmaller = smaller.from(tail, logProbability);
    if (logSmaller == LogSpace.ZERO) {
      return smaller == TailSide.LOWER ? minimum() : maximum();
    }
    return clamp(invert(logSmaller, smaller));
  }

  /** The value that has as much probability below it as a standard normal number has. */
  public final double atNormalScore(double z) {
    return inverseLogTail(
        NormalTail.logProbability(Math.abs(z)), z < 0 ? TailSide.LOWER : TailSide.UPPER);
  }

  /** The log probability of more than {@code from} and at most {@code to}. */
  public final double logMass(double from, double to) {
    double logBelow = logTail(from, TailSide.LOWER);
    return logBelow > LogSpace.HALF
        ? LogSpace.subtract(logTail(from, TailSide.UPPER), logTail(to, TailSide.UPPER))
        : LogSpace.subtract(logTail(to, TailSide.LOWER), logBelow);
  }

  /** The value beyond which the upper tail is too small for the formulas to have its digits. */
  public double lastResolved() {
    return Double.POSITIVE_INFINITY;
  }

  /** Moments of this order and above are infinite, on each side that has no end. */
  public double tailIndex() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The log density, but for a constant, at a possible value that tends to a point or to infinity.
   *
   * @throws ArithmeticException if it is not known
   */
  public Transseries logKernel(Transseries x) {
    throw new ArithmeticException("the density has no known expansion");
  }

  /** The mean if it exists, or NaN if no formula is known. */
  public double mean() {
    return origin() + moment(1, minimum(), maximum());
  }

  /** The variance if it exists, or NaN if no formula is known. */
  public double variance() {
    double first = moment(1, minimum(), maximum());
    return moment(2, minimum(), maximum()) - first * first;
  }

  /** The point about which {@link #moment} is taken, so that a large shift costs no digits. */
  public double origin() {
    return 0;
  }

  /**
   * E[(X − origin)^order], given that X is between two possible values, both included. It is NaN if
   * no formula is known, and means nothing if {@link #tailIndex} says that it is infinite.
   */
  public double moment(int order, double low, double high) {
    return Double.NaN;
  }

  protected final boolean isWhole(double low, double high) {
    return low <= minimum() && high >= maximum();
  }

  /** The probability of a range under another distribution, relative to that under this one. */
  protected final double massRatio(Distribution other, double low, double high) {
    return isWhole(low, high) ? 1 : exp(other.logMass(low, high) - logMass(low, high));
  }

  protected final double clamp(double x) {
    return Math.max(minimum(), Math.min(maximum(), x));
  }

  /** The log density at a possible value. */
  protected abstract double logDensityInside(double x);

  /** A log tail, at a possible value that has some probability on each side. */
  protected abstract double logTailInside(double x, TailSide tail);

  /** Inverts a tail whose probability is positive and at most a half. */
  public abstract double invert(double logProbability, TailSide tail);
}
