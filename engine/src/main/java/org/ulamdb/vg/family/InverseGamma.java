package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.SHAPE;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The inverse gamma distribution: the reciprocal of a gamma number of scale 1. */
public final class InverseGamma extends PositiveDistribution {
  private final double shape;
  private final Gamma reciprocal;

  public InverseGamma(double shape) {
    this.shape = shape;
    reciprocal = new Gamma(shape);
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "InverseGamma",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                given ->
                    LocationScaleDistribution.of(new InverseGamma(given.get(0)), 0, given.get(1)),
                InverseGamma::sampleVarying,
                SHAPE,
                SCALE))
        .with(PercentileMatching.shapeScale(t -> exp(-t), InverseGamma::new))
        .drawnByRejection();
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    GammaSampler.sample(parameters[0], streams, result.doubles());
    Columns.reciprocal(result.doubles(), count);
    Columns.multiply(result.doubles(), parameters[1], count);
  }

  @Override
  public Object tableKey() {
    return List.of(getClass(), shape);
  }

  @Override
  public double sample(RandomStream stream) {
    return 1 / reciprocal.sample(stream);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    reciprocal.sample(streams, result);
    Columns.reciprocal(result, streams.size());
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
  protected double logDensityInside(double x) {
    return x == 0 ? LogSpace.ZERO : reciprocal.logDensity(1 / x) - 2 * log(x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return reciprocal.logTail(1 / x, tail.opposite());
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return 1 / reciprocal.invert(logProbability, tail.opposite());
  }
}
