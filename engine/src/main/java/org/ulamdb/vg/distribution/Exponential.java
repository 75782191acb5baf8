package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.vg.Parameter.MEAN_FROM_ZERO;
import static org.ulamdb.vg.Parameter.RATE;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Support;

/** The exponential distribution with mean 1, drawn by inversion. */
public final class Exponential extends PositiveDistribution {
  public static final Exponential STANDARD = new Exponential();

  private Exponential() {}

  public static Family family() {
    return Family.continuous(
        "Exponential",
        Support.NOT_NEGATIVE,
        Form.of(given -> Scaled.of(STANDARD, 0, 1 / given.get(0)), RATE),
        Form.of(given -> Scaled.of(STANDARD, 0, given.get(0)), MEAN_FROM_ZERO));
  }

  /** A log tail, at a value that is given by its logarithm because it may underflow. */
  static double logTailAtLog(double logX, Tail tail) {
    return tail == Tail.LOWER && logX < LogSpace.NEGLIGIBLE
        ? logX
        : tail.from(Tail.UPPER, -exp(logX));
  }

  /** The inverse of {@link #logTailAtLog}. */
  static double logOfInverse(double logProbability, Tail tail) {
    return tail == Tail.LOWER && logProbability < LogSpace.NEGLIGIBLE
        ? logProbability
        : log(STANDARD.invert(logProbability, tail));
  }

  @Override
  public double sample(RandomStream stream) {
    return stream.nextExponential();
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    streams.nextExponentials(result);
  }

  @Override
  public double moment(int order, double low, double high) {
    return high == maximum()
        ? GeneralizedPareto.momentAbove(order, low, 0)
        : new Gamma(1).moment(order, low, high);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(-1);
  }

  @Override
  protected double logDensityInside(double x) {
    return -x;
  }

  @Override
  protected double logTailInside(double x, Tail tail) {
    return tail.from(Tail.UPPER, -x);
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    return -Tail.UPPER.from(tail, logProbability);
  }
}
