package org.ulamdb.vg.family;

import static org.ulamdb.vg.NumericParameter.LOCATION;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.required;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BoxCox;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The generalised Pareto distribution of scale 1, with upper tail (1 + shape × x)^(−1/shape). */
public final class GeneralizedPareto extends PositiveDistribution {

  private final double shape;

  private GeneralizedPareto(double shape) {
    this.shape = shape;
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
            "GeneralizedPareto",
            ValueSupport.ANY,
            Parameterization.of(
                given -> LocationScaleDistribution.of(of(given.get(0)), given.get(2), given.get(1)),
                GeneralizedPareto::sampleVarying,
                required("shape", ParameterRange.ANY),
                SCALE,
                LOCATION))
        .with(PercentileMatching.shapeScale(t -> t * (1 + t * t), GeneralizedPareto::of));
  }

  static void sampleVarying(double[][] parameters, StreamBlock streams, ColumnVector result) {
    streams.nextExponentials(result.doubles());
    BoxCox.draw(parameters[0], result.doubles(), streams);
    StreamBlock.transform(result.doubles(), streams.size(), parameters[2], parameters[1]);
  }

  public static Distribution of(double shape) {
    return Math.abs(shape) < BoxCox.NEGLIGIBLE_SHAPE
        ? Exponential.STANDARD
        : new GeneralizedPareto(shape);
  }

  @Override
  public double maximum() {
    return shape < 0 ? -1 / shape : Double.POSITIVE_INFINITY;
  }

  @Override
  public Object tableKey() {
    return List.of(getClass(), shape);
  }

  @Override
  public double sample(RandomStream stream) {
    return BoxCox.draw(shape, stream.nextExponential());
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    streams.nextExponentials(result);
    BoxCox.draw(streams.filled(3, shape), result, streams);
  }

  @Override
  public double tailIndex() {
    return shape > 0 ? 1 / shape : Double.POSITIVE_INFINITY;
  }

  @Override
  public double moment(int order, double low, double high) {
    return high >= maximum() ? momentAbove(order, low, shape) : Double.NaN;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(shape).plus(1).log().times(-1 - 1 / shape);
  }

  @Override
  protected double logDensityInside(double x) {
    return shape == -1 ? 0 : -(1 + shape) * BoxCox.invert(shape, x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return Exponential.STANDARD.logTail(BoxCox.invert(shape, x), tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return BoxCox.apply(shape, Exponential.STANDARD.invert(logProbability, tail));
  }

  /** A moment given at least some value. It follows from the one before by partial integration. */
  static double momentAbove(int order, double low, double shape) {
    double moment = 1;
    double power = 1;
    for (int k = 1; k <= order; k++) {
      power *= low;
      moment = (power + k * moment) / (1 - k * shape);
    }
    return moment;
  }
}
