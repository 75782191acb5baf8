package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.vg.NumericParameter.SD;
import static org.ulamdb.vg.NumericParameter.VARIANCE;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.random.NormalQuantile;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.NormalTail;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The standard normal distribution, drawn by the ziggurat method. */
public final class Normal extends Distribution {
  public static final Normal STANDARD = new Normal();

  /** The 95th percentile. */
  static final double Z95 = 1.6448536269514722;

  private Normal() {}

  public static DistributionFamily family() {
    NumericParameter mean = required("mean", ParameterRange.ANY).as(NumericParameter.Role.CENTRE);
    VaryingParameterSampler sampler = VaryingParameterSampler.locationScale(STANDARD);
    return DistributionFamily.continuous(
            "Normal",
            ValueSupport.ANY,
            Parameterization.of(
                    given -> LocationScaleDistribution.of(STANDARD, given.get(0), given.get(1)),
                    sampler,
                    mean,
                    SD.as(NumericParameter.Role.SCALE))
                .with(LikelihoodKernel::normal),
            Parameterization.of(
                given ->
                    LocationScaleDistribution.of(STANDARD, given.get(0), Math.sqrt(given.get(1))),
                sampler.after((parameters, streams) -> Columns.sqrt(parameters[1], streams.size())),
                mean,
                VARIANCE),
            Parameterization.of(
                    Normal::ofPercentiles,
                    sampler.after(Normal::fromPercentiles),
                    required("p05", ParameterRange.ANY),
                    required("p95", ParameterRange.ANY))
                .ordered())
        .with(PercentileMatching.locationScale(STANDARD::quantile));
  }

  private static Distribution ofPercentiles(NumericArguments given) {
    double half = (given.get(1) - given.get(0)) / 2;
    return LocationScaleDistribution.of(STANDARD, given.get(0) + half, half / Z95);
  }

  /** Converts the 5th and 95th percentiles to the mean and the standard deviation. */
  static void fromPercentiles(double[][] parameters, StreamBlock streams) {
    double[] lows = parameters[0];
    double[] highs = parameters[1];
    for (int i = 0; i < streams.size(); i++) {
      double half = (highs[i] - lows[i]) / 2;
      lows[i] += half;
      highs[i] = half > 0 ? half / Z95 : Double.NaN;
    }
  }

  /** The standard normal value that cuts off the same tail, a good start for other quantiles. */
  static double score(double logProbability, TailSide tail) {
    double z = NormalTail.inverse(logProbability);
    return tail == TailSide.UPPER ? z : -z;
  }

  @Override
  public Object tableKey() {
    return this;
  }

  @Override
  public double sample(RandomStream stream) {
    return stream.nextNormal();
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    streams.nextNormals(result);
  }

  @Override
  public void sample(StreamBlock streams, double location, double scale, double[] result) {
    streams.nextNormals(location, scale, result);
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? NormalTail.probability(-x) : 1 - NormalTail.probability(x);
  }

  @Override
  public double quantile(double probability) {
    double offset = probability - 0.5;
    if (Math.abs(offset) <= 0.425) {
      return NormalQuantile.central(offset);
    }
    return offset < 0
        ? inverseLogTail(log(probability), TailSide.LOWER)
        : inverseLogTail(log(1 - probability), TailSide.UPPER);
  }

  @Override
  public double mean() {
    return 0;
  }

  @Override
  public double variance() {
    return 1;
  }

  @Override
  public double moment(int order, double low, double high) {
    // By partial integration, m(k) = (k − 1) m(k − 2) + [x^(k−1) φ(x)] from high to low, over the
    // mass.
    double logMass = logMass(low, high);
    double atLow = exp(logDensity(low) - logMass);
    double atHigh = exp(logDensity(high) - logMass);
    double before = 0;
    double moment = 1;
    for (int k = 1; k <= order; k++) {
      double next = (k - 1) * before + (atLow - atHigh);
      before = moment;
      moment = next;
      atLow = atLow == 0 ? 0 : atLow * low;
      atHigh = atHigh == 0 ? 0 : atHigh * high;
    }
    return moment;
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return x.times(x).times(-0.5);
  }

  @Override
  protected double logDensityInside(double x) {
    return NormalTail.logDensity(x);
  }

  @Override
  public void logDensity(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = NormalTail.logDensity(values[i]);
    }
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return tail.from(
        x < 0 ? TailSide.LOWER : TailSide.UPPER, NormalTail.logProbability(Math.abs(x)));
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return score(logProbability, tail);
  }
}
