package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.MEAN_FROM_ZERO;
import static org.ulamdb.vg.NumericParameter.RATE;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The exponential distribution with mean 1, drawn by inversion. */
public final class Exponential extends PositiveDistribution {
  public static final Exponential STANDARD = new Exponential();

  private Exponential() {}

  public static DistributionFamily family() {
    VaryingParameterSampler sampler =
        (parameters, streams, result) -> {
          streams.nextExponentials(result.doubles());
          Columns.multiply(result.doubles(), parameters[0], streams.size());
        };
    return DistributionFamily.continuous(
        "Exponential",
        ValueSupport.NOT_NEGATIVE,
        Parameterization.of(
                given -> LocationScaleDistribution.of(STANDARD, 0, 1 / given.get(0)),
                sampler.after(
                    (parameters, streams) -> Columns.reciprocal(parameters[0], streams.size())),
                RATE)
            .with(LikelihoodKernel::exponential),
        Parameterization.of(
            given -> LocationScaleDistribution.of(STANDARD, 0, given.get(0)),
            sampler,
            MEAN_FROM_ZERO));
  }

  /** A log tail, at a value that is given by its logarithm because it may underflow. */
  static double logTailAtLog(double logX, TailSide tail) {
    return tail == TailSide.LOWER && logX < LogSpace.NEGLIGIBLE
        ? logX
        : tail.from(TailSide.UPPER, -exp(logX));
  }

  /** The inverse of {@link #logTailAtLog}. */
  static double logOfInverse(double logProbability, TailSide tail) {
    return tail == TailSide.LOWER && logProbability < LogSpace.NEGLIGIBLE
        ? logProbability
        : log(STANDARD.invert(logProbability, tail));
  }

  @Override
  public Object tableKey() {
    return this;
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
  protected double logTailInside(double x, TailSide tail) {
    return tail.from(TailSide.UPPER, -x);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return -TailSide.UPPER.from(tail, logProbability);
  }
}
