package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.DiscreteDistribution;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.TailSide;

/** The discrete uniform distribution on the integers between two ends, both included. */
public final class DiscreteUniform extends DiscreteDistribution {
  /** Up to 2²⁸ values, the top bits of a draw times their number fit in a long. */
  private static final int QUICK_BITS = 28;

  private final double low;
  private final double high;
  private final double size;

  public DiscreteUniform(double low, double high) {
    this.low = low;
    this.high = high;
    this.size = high - low + 1;
  }

  public static DistributionFamily family() {
    return DistributionFamily.counts(
        "DiscreteUniform",
        ValueSupport.AMONG_ARGUMENTS,
        Parameterization.of(
                given -> new DiscreteUniform(given.get(0), given.get(1)),
                DiscreteUniform::sampleVarying,
                required("low", ParameterRange.INTEGER),
                required("high", ParameterRange.INTEGER))
            .ordered());
  }

  /** The first try of {@link RandomStream#nextBelow}. */
  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] lows = parameters[0];
    double[] highs = parameters[1];
    long[] bits = streams.nextBits();
    long[] values = result.longs();
    for (int i = 0; i < count; i++) {
      long bound = (long) (highs[i] - lows[i] + 1);
      long quotient = bound > 0 ? (bits[i] >>> 1) / (Long.MAX_VALUE / bound) : 0;
      values[i] = quotient < bound ? (long) lows[i] + quotient : VaryingParameterSampler.UNDECIDED;
    }
  }

  @Override
  public double minimum() {
    return low;
  }

  @Override
  public double maximum() {
    return high;
  }

  @Override
  public double sample(RandomStream stream) {
    return low + (double) stream.nextBelow((long) size);
  }

  /** Finds the quotient of {@link RandomStream#nextBelow} by a product, and checks it. */
  @Override
  public void sampleCounts(StreamBlock streams, long[] result) {
    if (size > 1 << QUICK_BITS) {
      super.sampleCounts(streams, result);
      return;
    }
    long bound = (long) size;
    long first = (long) low;
    long cell = Long.MAX_VALUE / bound;
    int count = streams.size();
    long[] bits = streams.nextBits();
    for (int i = 0; i < count; i++) {
      // This is never more than the quotient, and is less once in about 2³⁶ / size draws.
      result[i] = ((bits[i] >>> QUICK_BITS) * bound) >>> (Long.SIZE - QUICK_BITS);
    }
    for (int i = 0; i < count; i++) {
      // Negative if a whole cell is left over.
      result[i] |= (cell - 1 - ((bits[i] >>> 1) - result[i] * cell)) & Long.MIN_VALUE;
    }
    for (int i = 0; (i = nextNegative(result, i, count)) < count; i++) {
      result[i] = streams.stream(i).nextBelow(bound);
    }
    for (int i = 0; i < count; i++) {
      result[i] += first;
    }
  }

  private static int nextNegative(long[] values, int from, int count) {
    for (int i = from; i < count; i++) {
      if (values[i] < 0) {
        return i;
      }
    }
    return count;
  }

  @Override
  public double density(double x) {
    return logDensity(x) == LogSpace.ZERO ? 0 : 1 / size;
  }

  @Override
  public double cdf(double x) {
    return x < low ? 0 : (Math.floor(clamp(x)) - low + 1) / size;
  }

  @Override
  public double quantile(double probability) {
    // The product may be rounded across an integer, so the cdf has the last word.
    double nearest = low + Math.rint(probability * size) - 1;
    return clamp(cdf(nearest) >= probability ? nearest : nearest + 1);
  }

  @Override
  public double mean() {
    return low + (high - low) / 2;
  }

  @Override
  public double variance() {
    return (size * size - 1) / 12;
  }

  @Override
  public double moment(int order, double from, double to) {
    Distribution part = new DiscreteUniform(from, to);
    return order == 1
        ? part.mean()
        : order == 2 ? part.variance() + part.mean() * part.mean() : Double.NaN;
  }

  @Override
  protected double logDensityInside(double x) {
    return -log(size);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return log((tail == TailSide.LOWER ? x - low + 1 : high - x) / size);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double count = size * exp(logProbability);
    return tail == TailSide.LOWER ? low + Math.ceil(count) - 1 : high - Math.floor(count);
  }
}
