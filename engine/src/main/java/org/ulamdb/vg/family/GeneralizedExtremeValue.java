package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.vg.NumericParameter.REQUIRED_LOCATION;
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
import org.ulamdb.vg.distribution.GammaFunctions;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/**
 * The generalised extreme value distribution of scale 1: the Box-Cox transform of a Gumbel number.
 * A positive shape gives a heavy upper tail, and a negative one an upper end.
 */
public final class GeneralizedExtremeValue extends Distribution {
  /** Under this shape, the formula of the variance cancels to few digits. */
  private static final double SMALL_SHAPE = 0.01;

  private final double shape;

  private GeneralizedExtremeValue(double shape) {
    this.shape = shape;
  }

  public static DistributionFamily family() {
    return DistributionFamily.continuous(
        "GEV",
        ValueSupport.ANY,
        Parameterization.of(
            given -> LocationScaleDistribution.of(of(given.get(2)), given.get(0), given.get(1)),
            GeneralizedExtremeValue::sampleVarying,
            REQUIRED_LOCATION,
            SCALE,
            required("shape", ParameterRange.ANY)));
  }

  private static Distribution of(double shape) {
    return Math.abs(shape) < BoxCox.NEGLIGIBLE_SHAPE
        ? Gumbel.STANDARD
        : new GeneralizedExtremeValue(shape);
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    Gumbel.STANDARD.sample(streams, result.doubles());
    BoxCox.draw(parameters[2], result.doubles(), streams);
    StreamBlock.transform(result.doubles(), streams.size(), parameters[0], parameters[1]);
  }

  @Override
  public double minimum() {
    return shape > 0 ? -1 / shape : Double.NEGATIVE_INFINITY;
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
    return BoxCox.draw(shape, Gumbel.STANDARD.sample(stream));
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    Gumbel.STANDARD.sample(streams, result);
    BoxCox.draw(streams.filled(3, shape), result, streams);
  }

  @Override
  public double tailIndex() {
    return shape > 0 ? 1 / shape : Double.POSITIVE_INFINITY;
  }

  @Override
  public double mean() {
    return shape < 1 ? expm1(GammaFunctions.logFactorial(-shape)) / shape : Double.NaN;
  }

  @Override
  public double variance() {
    if (shape >= 0.5 || Math.abs(shape) < SMALL_SHAPE) {
      return Double.NaN;
    }
    double logSquare = 2 * GammaFunctions.logFactorial(-shape);
    return exp(logSquare)
        * expm1(GammaFunctions.logFactorial(-2 * shape) - logSquare)
        / (shape * shape);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    Transseries base = x.times(shape).plus(1);
    return base.log().times(-1 - 1 / shape).minus(base.power(-1 / shape));
  }

  @Override
  protected double logDensityInside(double x) {
    double gumbel = BoxCox.invert(shape, x);
    double exponential = exp(-gumbel);
    return exponential == Double.POSITIVE_INFINITY
        ? LogSpace.ZERO
        : (shape == -1 ? 0 : -(1 + shape) * gumbel) - exponential;
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return Gumbel.STANDARD.logTail(BoxCox.invert(shape, x), tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return BoxCox.apply(shape, Gumbel.STANDARD.invert(logProbability, tail));
  }
}
