package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.SHAPE;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.GammaFunctions;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The Weibull distribution of scale 1: a root of an exponential number. */
public final class Weibull extends PositiveDistribution {
  private final double shape;

  public Weibull(double shape) {
    this.shape = shape;
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "Weibull",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                    given ->
                        LocationScaleDistribution.of(new Weibull(given.get(0)), 0, given.get(1)),
                    Weibull::sampleVarying,
                    SHAPE,
                    SCALE)
                .with(LikelihoodKernel::weibull))
        .with(PercentileMatching.power(level -> log(-log1p(-level))));
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    sample(parameters[0], streams, result.doubles());
    Columns.multiply(result.doubles(), parameters[1], streams.size());
  }

  @Override
  public Object tableKey() {
    return List.of(getClass(), shape);
  }

  @Override
  public double sample(RandomStream stream) {
    return exp(log(stream.nextExponential()) / shape);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    sample(streams.filled(3, shape), streams, result);
  }

  private static void sample(double[] shapes, StreamBlock streams, double[] result) {
    int count = streams.size();
    streams.nextExponentials(result);
    log(result, streams.scratch(0), count);
    Columns.divide(result, shapes, count);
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
  protected double logTailInside(double x, TailSide tail) {
    return Exponential.logTailAtLog(shape * log(x), tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return exp(Exponential.logOfInverse(logProbability, tail) / shape);
  }
}
