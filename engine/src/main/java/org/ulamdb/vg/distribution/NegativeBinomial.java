package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.log1p;
import static org.ulamdb.vg.Parameter.POSITIVE_CHANCE;
import static org.ulamdb.vg.Parameter.required;

import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Range;
import org.ulamdb.vg.Support;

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

  public static Family family() {
    return Family.counts(
        "NegativeBinomial",
        Support.NOT_NEGATIVE,
        Form.of(
            given -> of(given.get(0), given.get(1)),
            required("size", Range.SHAPE),
            POSITIVE_CHANCE));
  }

  public static Distribution of(double size, double success) {
    return success == 1 ? Constant.count(0) : new NegativeBinomial(size, success);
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
  protected double logTailInside(double x, Tail tail) {
    return BetaFunctions.logTail(size, x + 1, success, failure, tail);
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    double z = Normal.score(logProbability, tail);
    double guess = (size * failure + z * Math.sqrt(size * failure)) / success;
    return QuantileSearch.discrete(this, logProbability, tail, guess);
  }
}
