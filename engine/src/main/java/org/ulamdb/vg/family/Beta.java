package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.required;
import static org.ulamdb.vg.family.PercentileMatching.crossing;
import static org.ulamdb.vg.family.PercentileMatching.root;
import static org.ulamdb.vg.family.VaryingParameterSampler.split;

import java.util.function.DoubleFunction;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.BoundedDistribution;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The beta distribution on an interval, drawn as one gamma number's share in the sum of two. */
public final class Beta extends BoundedDistribution {
  private final double alpha;
  private final double beta;

  public Beta(double alpha, double beta) {
    this(alpha, beta, 0, 1);
  }

  Beta(double alpha, double beta, double low, double high) {
    super(low, high);
    this.alpha = alpha;
    this.beta = beta;
  }

  public static DistributionFamily family() {
    // A first shape below 1 takes one more number from the stream.
    VaryingParameterSampler sampler =
        split(
            0,
            1,
            Beta::sampleByLogarithms,
            split(1, 1, Beta::sampleByLogarithms, Beta::sampleByRatio));
    return DistributionFamily.continuous(
            "Beta",
            ValueSupport.UNIT_INTERVAL,
            Parameterization.of(
                given -> new Beta(given.get(0), given.get(1)),
                sampler,
                required("alpha", ParameterRange.SHAPE),
                required("beta", ParameterRange.SHAPE)))
        .with(PercentileMatching.searching(ParameterRange.SHARE, false, Beta::matchPercentiles))
        .drawnByRejection();
  }

  /** For each alpha one beta gives the lower percentile, and the upper one falls as both grow. */
  private static double[] matchPercentiles(double lowLevel, double highLevel, double[] given) {
    DoubleFunction<Beta> throughLower = t -> withPercentile(exp(t), given[0], log(lowLevel));
    double logAbove = log1p(-highLevel);
    Beta found =
        throughLower.apply(
            root(t -> logAbove - throughLower.apply(t).logTail(given[1], TailSide.UPPER)));
    return new double[] {found.alpha, found.beta};
  }

  private static Beta withPercentile(double alpha, double x, double logLevel) {
    double logBeta = crossing(t -> new Beta(alpha, exp(t)).logTail(x, TailSide.LOWER) - logLevel);
    return new Beta(alpha, exp(logBeta));
  }

  /** Draws from columns of shapes that are at least 1. Uses scratch arrays 0 to 3. */
  static void sampleByRatio(double[][] shapes, StreamBlock streams, ColumnVector result) {
    double[] others = streams.scratch(3);
    GammaSampler.sample(shapes[0], streams, result.doubles());
    GammaSampler.sample(shapes[1], streams, others);
    toShares(result.doubles(), others, streams.size());
  }

  private static void sampleByLogarithms(
      double[][] shapes, StreamBlock streams, ColumnVector result) {
    sampleByLogarithms(shapes[0], shapes[1], streams, result.doubles());
  }

  private static void sampleByLogarithms(
      double[] alphas, double[] betas, StreamBlock streams, double[] result) {
    int count = streams.size();
    double[] logRatios = streams.scratch(3);
    GammaSampler.sampleLogarithms(alphas, streams, logRatios);
    GammaSampler.sampleLogarithms(betas, streams, result);
    Columns.subtract(logRatios, result, count);
    double[] smaller = streams.scratch(1);
    for (int i = 0; i < count; i++) {
      smaller[i] = -Math.abs(logRatios[i]);
    }
    exp(smaller, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      // The part is the smaller number if the log ratio is negative, and else 1.
      result[i] = Math.max(smaller[i], Math.copySign(1, logRatios[i])) / (1 + smaller[i]);
    }
  }

  private static void toShares(double[] parts, double[] others, int count) {
    for (int i = 0; i < count; i++) {
      parts[i] /= parts[i] + others[i];
    }
  }

  @Override
  public double sample(RandomStream stream) {
    if (Math.min(alpha, beta) >= 1) {
      return share(GammaSampler.sample(alpha, stream), GammaSampler.sample(beta, stream));
    }
    // With small shapes both gamma numbers may underflow.
    double logRatio =
        GammaSampler.sampleLogarithm(alpha, stream) - GammaSampler.sampleLogarithm(beta, stream);
    return logRatio < 0 ? share(exp(logRatio), 1) : share(1, exp(-logRatio));
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    int count = streams.size();
    if (Math.min(alpha, beta) < 1) {
      sampleByLogarithms(streams.filled(4, alpha), streams.filled(5, beta), streams, result);
    } else {
      double[] others = streams.scratch(3);
      GammaSampler.sample(alpha, streams, result);
      GammaSampler.sample(beta, streams, others);
      toShares(result, others, count);
    }
    if (low != 0 || high != 1) {
      for (int i = 0; i < count; i++) {
        result[i] = stretch(result[i]);
      }
    }
  }

  private double share(double part, double other) {
    return stretch(part / (part + other));
  }

  private double stretch(double share) {
    return share == 1 ? high : low + width * share;
  }

  @Override
  public double mean() {
    return low + width * (alpha / (alpha + beta));
  }

  @Override
  public double variance() {
    double sum = alpha + beta;
    return width * width * (alpha / sum) * (beta / sum) / (sum + 1);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.plus(-low).log().times(alpha - 1).plus(x.times(-1).plus(high).log().times(beta - 1));
  }

  @Override
  protected double logDensityInside(double value) {
    double x = (value - low) / width;
    double y = (high - value) / width;
    if (x == 0) {
      return LogSpace.power(0, alpha - 1) + log(beta) - log(width);
    }
    if (y == 0) {
      return LogSpace.power(0, beta - 1) + log(alpha) - log(width);
    }
    return BetaFunctions.logKernel(alpha, beta, x, y) - log(x) - log(y) - log(width);
  }

  @Override
  protected double logTailInside(double value, TailSide tail) {
    return BetaFunctions.logTail(alpha, beta, (value - low) / width, (high - value) / width, tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    // The log odds are roughly normal.
    double spread = Math.sqrt(1 / alpha + 1 / beta);
    double guess = share(alpha, beta * exp(-spread * Normal.score(logProbability, tail)));
    return QuantileSearch.continuous(this, logProbability, tail, guess);
  }
}
