package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.POSITIVE_CHANCE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.DiscreteDistribution;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/**
 * The negative binomial distribution of the failures before a number of successes, drawn as a
 * Poisson count with a gamma mean.
 */
public final class NegativeBinomial extends DiscreteDistribution {
  private final double size;
  private final double success;
  private final double failure;

  private NegativeBinomial(double size, double success) {
    this.size = size;
    this.success = success;
    this.failure = 1 - success;
  }

  public static DistributionFamily family() {
    return DistributionFamily.counts(
        "NegativeBinomial",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(
            given -> of(given.get(0), given.get(1)),
            required("size", ParameterRange.SHAPE),
            POSITIVE_CHANCE));
  }

  public static Distribution of(double size, double success) {
    return success == 1 ? PointMass.count(0) : new NegativeBinomial(size, success);
  }

  @Override
  public double sample(RandomStream stream) {
    double mean = GammaSampler.sample(size, stream) * failure / success;
    return mean < 0x1p63 ? Poisson.of(mean).sample(stream) : mean;
  }

  @Override
  public double mean() {
    return size * failure / success;
  }

  @Override
  public double variance() {
    return mean() / success;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(StrictMath.log(failure))
        .plus(x.plus(size).logGamma())
        .minus(x.plus(1).logGamma());
  }

  @Override
  protected double logDensityInside(double x) {
    return BetaFunctions.logBinomialTerm(size, x, success, failure) - log1p(x / size);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return BetaFunctions.logTail(size, x + 1, success, failure, tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double z = Normal.score(logProbability, tail);
    double guess = (size * failure + z * Math.sqrt(size * failure)) / success;
    return QuantileSearch.discrete(this, logProbability, tail, guess);
  }
}
