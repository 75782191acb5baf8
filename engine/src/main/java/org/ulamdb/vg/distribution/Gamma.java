package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;

import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/** The gamma distribution of scale 1. */
public final class Gamma extends PositiveDistribution {
  private final double shape;

  public Gamma(double shape) {
    this.shape = shape;
  }

  @Override
  public double sample(RandomStream stream) {
    return GammaSampler.sample(shape, stream);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    GammaSampler.sample(shape, streams, result);
  }

  @Override
  public double mean() {
    return shape;
  }

  @Override
  public double variance() {
    return shape;
  }

  @Override
  public double moment(int order, double low, double high) {
    double whole = 1;
    for (int i = 0; i < order; i++) {
      whole *= shape + i;
    }
    return whole * massRatio(new Gamma(shape + order), low, high);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.log().times(shape - 1).minus(x);
  }

  @Override
  double logDensityInside(double x) {
    return x == 0
        ? LogSpace.power(0, shape - 1)
        : GammaFunctions.logPoissonTerm(shape, x) + log(shape) - log(x);
  }

  @Override
  double logTailInside(double x, Tail tail) {
    return GammaFunctions.logTail(shape, x, tail);
  }

  @Override
  double invert(double logProbability, Tail tail) {
    // Wilson and Hilferty's cube, or near zero the first term of the series, which is a lower
    // bound.
    double root = 1 - 1 / (9 * shape) + Normal.score(logProbability, tail) / Math.sqrt(9 * shape);
    double logLower = Tail.LOWER.from(tail, logProbability);
    double bound = exp((logLower + GammaFunctions.logFactorial(shape)) / shape);
    double guess = Math.max(bound, shape * root * root * root);
    return QuantileSearch.continuous(this, logProbability, tail, guess);
  }
}
