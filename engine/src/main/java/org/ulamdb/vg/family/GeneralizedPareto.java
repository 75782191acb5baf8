package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.LOCATION;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The generalised Pareto distribution of scale 1, with upper tail (1 + shape × x)^(−1/shape). */
public final class GeneralizedPareto extends PositiveDistribution {
  /** Under this, subtracting 1 from a power would cost a draw more than two digits. */
  private static final double SMALL_SHAPE = 0.01;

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
            required("shape", ParameterRange.ANY),
            SCALE,
            LOCATION));
  }

  public static Distribution of(double shape) {
    return Math.abs(shape) < 1e-200 ? Exponential.STANDARD : new GeneralizedPareto(shape);
  }

  @Override
  public double maximum() {
    return shape < 0 ? -1 / shape : Double.POSITIVE_INFINITY;
  }

  @Override
  public double sample(RandomStream stream) {
    double exponential = stream.nextExponential();
    return Math.abs(shape) < SMALL_SHAPE
        ? fromExponential(exponential)
        : (exp(shape * exponential) - 1) / shape;
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    if (Math.abs(shape) < SMALL_SHAPE) {
      super.sample(streams, result);
      return;
    }
    int count = streams.size();
    streams.nextExponentials(result);
    StreamBlock.transform(result, count, 0, shape);
    exp(result, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      result[i] = (result[i] - 1) / shape;
    }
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
    return shape == -1 ? 0 : -(1 + shape) * toExponential(x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return Exponential.STANDARD.logTail(toExponential(x), tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return fromExponential(Exponential.STANDARD.invert(logProbability, tail));
  }

  private double fromExponential(double exponential) {
    return expm1(shape * exponential) / shape;
  }

  private double toExponential(double x) {
    double product = Math.max(-1, shape * x);
    return (Double.isFinite(product) ? log1p(product) : log(shape) + log(x)) / shape;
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
