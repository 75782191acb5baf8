package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/** The Weibull distribution of scale 1: a root of an exponential number. */
public final class Weibull extends PositiveDistribution {
  private final double shape;

  public Weibull(double shape) {
    this.shape = shape;
  }

  @Override
  public double sample(RandomStream stream) {
    return exp(log(stream.nextExponential()) / shape);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    int count = streams.size();
    streams.nextExponentials(result);
    log(result, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      result[i] /= shape;
    }
    exp(result, streams.scratch(0), count);
  }

  @Override
  public double moment(int order, double low, double high) {
    return isWhole(low, high) ? exp(GammaFunctions.logFactorial(order / shape)) : Double.NaN;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.log().times(shape - 1).minus(x.power(shape));
  }

  @Override
  double logDensityInside(double x) {
    return log(shape) + LogSpace.power(x, shape - 1) - exp(shape * log(x));
  }

  @Override
  double logTailInside(double x, Tail tail) {
    return Exponential.logTailAtLog(shape * log(x), tail);
  }

  @Override
  double invert(double logProbability, Tail tail) {
    return exp(Exponential.logOfInverse(logProbability, tail) / shape);
  }
}
