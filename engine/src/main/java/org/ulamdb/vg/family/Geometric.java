package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.POSITIVE_CHANCE;

import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.ValueSupport;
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
        Parameterization.of(given -> of(given.get(0)), POSITIVE_CHANCE));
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
