package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.SHAPE;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The log-logistic distribution of scale 1: a root of the odds of a uniform number. */
public final class LogLogistic extends PositiveDistribution {
  private final double shape;

  private LogLogistic(double shape) {
    this.shape = shape;
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "LogLogistic",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                given ->
                    LocationScaleDistribution.of(new LogLogistic(given.get(0)), 0, given.get(1)),
                LogLogistic::sampleVarying,
                SHAPE,
                SCALE))
        .with(PercentileMatching.power(Logistic.STANDARD::quantile));
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    sample(parameters[0], streams, result.doubles());
    Columns.multiply(result.doubles(), parameters[1], streams.size());
  }

  private static void sample(double[] shapes, StreamBlock streams, double[] result) {
    Logistic.STANDARD.sample(streams, result);
    Columns.divide(result, shapes, streams.size());
    exp(result, streams.scratch(0), streams.size());
  }

  @Override
  public Object tableKey() {
    return List.of(getClass(), shape);
  }

  @Override
  public double sample(RandomStream stream) {
    return exp(Logistic.STANDARD.sample(stream) / shape);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    sample(streams.filled(3, shape), streams, result);
  }

  @Override
  public double tailIndex() {
    return shape;
  }

  @Override
  public double moment(int order, double low, double high) {
    return new Burr(shape, 1).moment(order, low, high);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return new Burr(shape, 1).logKernel(x);
  }

  @Override
  protected double logDensityInside(double x) {
    return new Burr(shape, 1).logDensity(x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return Logistic.STANDARD.logTail(shape * log(x), tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return exp(Logistic.STANDARD.invert(logProbability, tail) / shape);
  }
}
