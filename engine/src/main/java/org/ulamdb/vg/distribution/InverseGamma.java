package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.log;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/** The reciprocal of a gamma number of scale 1. */
public final class InverseGamma extends PositiveDistribution {
  private final double shape;
  private final Gamma reciprocal;

  public InverseGamma(double shape) {
    this.shape = shape;
    reciprocal = new Gamma(shape);
  }

  @Override
  public double sample(RandomStream stream) {
    return 1 / reciprocal.sample(stream);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    reciprocal.sample(streams, result);
    for (int i = 0; i < streams.size(); i++) {
      result[i] = 1 / result[i];
    }
  }

  @Override
  public double tailIndex() {
    return shape;
  }

  @Override
  public double moment(int order, double low, double high) {
    if (order >= shape) {
      return Double.NaN;
    }
    double whole = 1;
    for (int i = 1; i <= order; i++) {
      whole /= shape - i;
    }
    return whole * massRatio(new InverseGamma(shape - order), low, high);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.log().times(-shape - 1).minus(x.power(-1));
  }

  @Override
  double logDensityInside(double x) {
    return x == 0 ? LogSpace.ZERO : reciprocal.logDensity(1 / x) - 2 * log(x);
  }

  @Override
  double logTailInside(double x, Tail tail) {
    return reciprocal.logTail(1 / x, tail.opposite());
  }

  @Override
  double invert(double logProbability, Tail tail) {
    return 1 / reciprocal.invert(logProbability, tail.opposite());
  }
}
