package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.vg.Parameter.SCALE;
import static org.ulamdb.vg.Parameter.SHAPE;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Support;

/** The Weibull distribution of scale 1: a root of an exponential number. */
public final class Weibull extends PositiveDistribution {
  private final double shape;

  public Weibull(double shape) {
    this.shape = shape;
  }

  public static Family family() {
    return Family.continuous(
        "Weibull",
        Support.NOT_NEGATIVE,
        Form.of(given -> Scaled.of(new Weibull(given.get(0)), 0, given.get(1)), SHAPE, SCALE));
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
  protected double logDensityInside(double x) {
    return log(shape) + LogSpace.power(x, shape - 1) - exp(shape * log(x));
  }

  @Override
  protected double logTailInside(double x, Tail tail) {
    return Exponential.logTailAtLog(shape * log(x), tail);
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    return exp(Exponential.logOfInverse(logProbability, tail) / shape);
  }
}
