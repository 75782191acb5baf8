package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.POSITIVE_CHANCE;
import static org.ulamdb.vg.NumericParameter.VARIANCE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.DiscreteDistribution;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/**
 * The negative binomial distribution of the failures before a number of successes, drawn as a
 * Poisson count with a gamma mean.
 */
public final class NegativeBinomial extends DiscreteDistribution {
  private final double size;
  private final double success;
  private final double failure;

  private NegativeBinomial(double size, double success) {
    this.size = size;
    this.success = success;
    this.failure = 1 - success;
  }

  public static DistributionFamily family() {
    // A size below 1 takes one more number from the stream.
    VaryingParameterSampler sampler =
        VaryingParameterSampler.split(
            0, 1, NegativeBinomial::sampleVarying, NegativeBinomial::sampleVarying);
    return DistributionFamily.counts(
            "NegativeBinomial",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                given -> of(given.get(0), given.get(1)),
                sampler,
                required("size", ParameterRange.SHAPE),
                POSITIVE_CHANCE),
            Parameterization.of(
                NegativeBinomial::ofMoments,
                sampler.after(NegativeBinomial::fromMoments),
                required("mean", ParameterRange.MEAN_COUNT).as(NumericParameter.Role.MEAN),
                VARIANCE))
        .drawnByRejection();
  }

  private static Distribution ofMoments(NumericArguments given) {
    given.requireOrder(0, 1);
    if (given.get(1) == given.get(0)) {
      return Poisson.of(given.get(0));
    }
    double success = given.get(0) / given.get(1);
    double size = size(given.get(0), success);
    if (!ParameterRange.SHAPE.holds(size)) {
      throw given.refusal(
          1, given.get(0) == 0 ? "0 if the mean is" : "under 1e100 times the square of the mean");
    }
    return of(size, success);
  }

  /** It follows from the rounded chance, so that the mean keeps its digits. */
  private static double size(double mean, double success) {
    return mean * success / (1 - success);
  }

  private static void fromMoments(double[][] parameters, StreamBlock streams) {
    for (int i = 0; i < streams.size(); i++) {
      double success = parameters[0][i] / parameters[1][i];
      double size = size(parameters[0][i], success);
      boolean regular = ParameterRange.SHAPE.holds(size);
      parameters[0][i] = regular ? size : 1;
      parameters[1][i] = regular ? success : Double.NaN;
    }
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] means = streams.scratch(7);
    GammaSampler.sample(parameters[0], streams, means);
    double[] successes = parameters[1];
    for (int i = 0; i < count; i++) {
      means[i] = means[i] * (1 - successes[i]) / successes[i];
    }
    for (int i = ParameterRange.MEAN_COUNT.firstOutside(means, count); i < count; i++) {
      // An infinite mean leaves its count undecided.
      means[i] = ParameterRange.MEAN_COUNT.holds(means[i]) ? means[i] : Double.POSITIVE_INFINITY;
    }
    Poisson.SAMPLER.sample(new double[][] {means}, streams, result);
  }

  @Override
  public void sampleCounts(StreamBlock streams, long[] result) {
    ColumnVector drawn = new ColumnVector(DataType.BIGINT).reset(streams.size());
    sampleVarying(
        new double[][] {streams.filled(3, size), streams.filled(4, success)}, streams, drawn);
    for (int i = 0; i < streams.size(); i++) {
      long count = drawn.longs()[i];
      result[i] =
          count == VaryingParameterSampler.UNDECIDED ? toCount(sample(streams.stream(i))) : count;
    }
  }

  public static Distribution of(double size, double success) {
    return success == 1 ? PointMass.count(0) : new NegativeBinomial(size, success);
  }

  @Override
  public double sample(RandomStream stream) {
    double mean = GammaSampler.sample(size, stream) * failure / success;
    return mean < 0x1p63 ? Poisson.of(mean).sample(stream) : mean;
  }

  @Override
  public double mean() {
    return size * failure / success;
  }

  @Override
  public double variance() {
    return mean() / success;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(StrictMath.log(failure))
        .plus(x.plus(size).logGamma())
        .minus(x.plus(1).logGamma());
  }

  @Override
  protected double logDensityInside(double x) {
    return BetaFunctions.logBinomialTerm(size, x, success, failure) - log1p(x / size);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return BetaFunctions.logTail(size, x + 1, success, failure, tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double z = Normal.score(logProbability, tail);
    double guess = (size * failure + z * Math.sqrt(size * failure)) / success;
    return QuantileSearch.discrete(this, logProbability, tail, guess);
  }
}
