package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.POSITIVE_CHANCE;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.DiscreteDistribution;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/**
 * The geometric distribution of the failures before the first success, drawn as the whole part of
 * an exponential number.
 */
public final class Geometric extends DiscreteDistribution {
  private final double success;
  private final double rate;

  private Geometric(double success) {
    this.success = success;
    this.rate = -log1p(-success);
  }

  public static DistributionFamily family() {
    return DistributionFamily.counts(
        "Geometric",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(given -> of(given.get(0)), Geometric::sampleVarying, POSITIVE_CHANCE));
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] rates = streams.scratch(3);
    Columns.negate(parameters[0], count);
    log1p(parameters[0], rates, streams.scratch(0), count);
    Columns.negate(rates, count);
    sample(rates, streams, parameters[0]);
    VaryingParameterSampler.toCounts(parameters[0], result.longs(), count);
  }

  private static void sample(double[] rates, StreamBlock streams, double[] result) {
    streams.nextExponentials(result);
    for (int i = 0; i < streams.size(); i++) {
      result[i] = Math.floor(result[i] / rates[i]);
    }
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    sample(streams.filled(3, rate), streams, result);
  }

  public static Distribution of(double success) {
    return success == 1 ? PointMass.count(0) : new Geometric(success);
  }

  @Override
  public double sample(RandomStream stream) {
    return Math.floor(stream.nextExponential() / rate);
  }

  @Override
  public double mean() {
    return (1 - success) / success;
  }

  @Override
  public double variance() {
    return mean() / success;
  }

  @Override
  public double moment(int order, double low, double high) {
    // It has no memory: from a count on, it starts again.
    double first = low + mean();
    return high < maximum() || order > 2
        ? Double.NaN
        : order == 1 ? first : variance() + first * first;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(-rate);
  }

  @Override
  protected double logDensityInside(double x) {
    return log(success) - rate * x;
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return tail.from(TailSide.UPPER, -rate * (x + 1));
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return Math.ceil(Exponential.STANDARD.invert(logProbability, tail) / rate) - 1;
  }
}
