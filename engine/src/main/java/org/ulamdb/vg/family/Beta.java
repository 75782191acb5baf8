package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.GammaSampler;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.BetaFunctions;
import org.ulamdb.vg.distribution.BoundedDistribution;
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
    return DistributionFamily.continuous(
        "Beta",
        ValueSupport.UNIT_INTERVAL,
        Parameterization.of(
            given -> new Beta(given.get(0), given.get(1)),
            required("alpha", ParameterRange.SHAPE),
            required("beta", ParameterRange.SHAPE)));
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
    if (Math.min(alpha, beta) < 1) {
      super.sample(streams, result);
      return;
    }
    double[] others = streams.scratch(2);
    GammaSampler.sample(alpha, streams, result);
    GammaSampler.sample(beta, streams, others);
    for (int i = 0; i < streams.size(); i++) {
      result[i] = share(result[i], others[i]);
    }
  }

  private double share(double part, double other) {
    double share = part / (part + other);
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
