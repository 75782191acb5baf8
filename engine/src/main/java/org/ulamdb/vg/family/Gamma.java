package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.MEAN_FROM_ZERO;
import static org.ulamdb.vg.NumericParameter.RATE;
import static org.ulamdb.vg.NumericParameter.SCALE;
import static org.ulamdb.vg.NumericParameter.SD;
import static org.ulamdb.vg.NumericParameter.SHAPE;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.GammaFunctions;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The gamma distribution of scale 1. */
public final class Gamma extends PositiveDistribution {
  private final double shape;

  public Gamma(double shape) {
    this.shape = shape;
  }

  public static DistributionFamily family() {
    NumericParameter shift =
        new NumericParameter("shift", ParameterRange.ANY, 0, NumericParameter.Role.SHIFT);
    VaryingParameterSampler sampler = Gamma::sampleVarying;
    return DistributionFamily.continuous(
            "Gamma",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                    given ->
                        LocationScaleDistribution.of(
                            new Gamma(given.get(0)), given.get(2), given.get(1)),
                    sampler,
                    SHAPE,
                    SCALE,
                    shift)
                .with(LikelihoodKernel::gammaByScale),
            Parameterization.of(
                    given ->
                        LocationScaleDistribution.of(
                            new Gamma(given.get(0)), given.get(2), 1 / given.get(1)),
                    sampler.after(
                        (parameters, streams) -> Columns.reciprocal(parameters[1], streams.size())),
                    SHAPE,
                    RATE,
                    shift)
                .with(LikelihoodKernel::gammaByRate),
            Parameterization.of(
                given -> ofMoments(given, given.get(1)),
                (parameters, streams, result) ->
                    sampleByMoments(parameters, streams, result.doubles()),
                MEAN_FROM_ZERO,
                SD))
        .with(PercentileMatching.shapeScale(t -> exp(-t), Gamma::new))
        .drawnByRejection();
  }

  /** The gamma distribution whose mean is the first parameter. */
  static Distribution ofMoments(NumericArguments given, double sd) {
    double variation = variation(given, sd);
    // A spread this small is lost in the rounding of the mean.
    return variation < 1e-20
        ? PointMass.of(given.get(0))
        : LocationScaleDistribution.of(new Gamma(1 / (variation * variation)), 0, sd * variation);
  }

  /** The coefficient of variation of a positive variable whose mean is the first parameter. */
  static double variation(NumericArguments given, double sd) {
    double mean = given.get(0);
    if (sd > 1e50 * mean) {
      String least = mean == 0 ? "more than zero" : "at least 1e-50 times the spread";
      throw given.refusal(0, least + " unless the spread is zero");
    }
    return sd == 0 ? 0 : sd / mean;
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    GammaSampler.sample(parameters[0], streams, result.doubles());
    StreamBlock.transform(result.doubles(), count, parameters[2], parameters[1]);
  }

  /** Draws from columns of means and standard deviations, which it overwrites. */
  static void sampleByMoments(double[][] parameters, StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] shapes = parameters[0];
    double[] scales = parameters[1];
    for (int i = 0; i < count; i++) {
      double variation = scales[i] / shapes[i];
      shapes[i] = 1 / (variation * variation);
      scales[i] *= variation;
    }
    for (int i = 0; i < count; i++) {
      if (!(shapes[i] > 1e-99 && shapes[i] < 1e39)) {
        shapes[i] = 1;
        scales[i] = Double.NaN;
      }
    }
    GammaSampler.sample(shapes, streams, result);
    Columns.multiply(result, scales, count);
  }

  @Override
  public Object tableKey() {
    return List.of(getClass(), shape);
  }

  @Override
  public double sample(RandomStream stream) {
    return GammaSampler.sample(shape, stream);
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    GammaSampler.sample(shape, streams, result);
  }

  @Override
  public double mean() {
    return shape;
  }

  @Override
  public double variance() {
    return shape;
  }

  @Override
  public double moment(int order, double low, double high) {
    double whole = 1;
    for (int i = 0; i < order; i++) {
      whole *= shape + i;
    }
    return whole * massRatio(new Gamma(shape + order), low, high);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.log().times(shape - 1).minus(x);
  }

  @Override
  protected double logDensityInside(double x) {
    return x == 0
        ? LogSpace.power(0, shape - 1)
        : GammaFunctions.logPoissonTerm(shape, x) + log(shape) - log(x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return GammaFunctions.logTail(shape, x, tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    // Wilson and Hilferty's cube, or near zero the first term of the series, which is a lower
    // bound.
    double root = 1 - 1 / (9 * shape) + Normal.score(logProbability, tail) / Math.sqrt(9 * shape);
    double logLower = TailSide.LOWER.from(tail, logProbability);
    double bound = exp((logLower + GammaFunctions.logFactorial(shape)) / shape);
    double guess = Math.max(bound, shape * root * root * root);
    return QuantileSearch.continuous(this, logProbability, tail, guess);
  }
}
