package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.MEAN_FROM_ZERO;
import static org.ulamdb.vg.NumericParameter.SD;
import static org.ulamdb.vg.NumericParameter.required;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.LocationScaleDistribution;
import org.ulamdb.vg.distribution.LogSpace;
import org.ulamdb.vg.distribution.PointMass;
import org.ulamdb.vg.distribution.PositiveDistribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.distribution.Transseries;

/** The lognormal distribution: the exponential of a normal number. */
public final class LogNormal extends PositiveDistribution {
  private static final double LARGEST_LOGARITHM = log(Double.MAX_VALUE);

  private final Distribution logarithm;

  private LogNormal(Distribution logarithm) {
    this.logarithm = logarithm;
  }

  public static DistributionFamily family() {
    VaryingParameterSampler sampler = LogNormal::sampleVarying;
    return DistributionFamily.continuous(
            "LogNormal",
            ValueSupport.NOT_NEGATIVE,
            Parameterization.of(
                    LogNormal::ofLogarithm,
                    sampler,
                    required("meanlog", ParameterRange.ANY).as(NumericParameter.Role.LOCATION),
                    required("sdlog", ParameterRange.NOT_NEGATIVE).as(NumericParameter.Role.SCALE))
                .with(LikelihoodKernel::logNormal),
            Parameterization.of(
                LogNormal::ofMoments, sampler.after(LogNormal::fromMoments), MEAN_FROM_ZERO, SD),
            Parameterization.of(
                    LogNormal::ofPercentiles,
                    sampler.after(LogNormal::fromPercentiles),
                    required("p05", ParameterRange.POSITIVE),
                    required("p95", ParameterRange.POSITIVE))
                .ordered())
        .with(PercentileMatching.logLocationScale(Normal.STANDARD::quantile));
  }

  private static Distribution ofLogarithm(NumericArguments given) {
    if (given.get(0) > LARGEST_LOGARITHM) {
      throw ParameterErrors.of(
          given.function(),
          ("meanlog is %s, so the values are too large for a DOUBLE. It is the mean of their logarithm:"
                  + " for their own, write LogNormal(mean => ..., sd => ...)")
              .formatted(ParameterErrors.number(given.get(0))));
    }
    return of(given.get(0), given.get(1));
  }

  private static Distribution ofMoments(NumericArguments given) {
    double variation = Gamma.variation(given, given.get(1));
    double variance = log1p(variation * variation);
    return variance == 0
        ? PointMass.of(given.get(0))
        : of(log(given.get(0)) - variance / 2, Math.sqrt(variance));
  }

  private static Distribution ofPercentiles(NumericArguments given) {
    double low = log(given.get(0));
    double half = (log(given.get(1)) - low) / 2;
    return half <= 0 ? PointMass.of(given.get(0)) : of(low + half, half / Normal.Z95);
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    streams.nextNormals(result.doubles());
    StreamBlock.transform(result.doubles(), count, parameters[0], parameters[1]);
    exp(result.doubles(), streams.scratch(0), count);
  }

  private static void fromMoments(double[][] parameters, StreamBlock streams) {
    int count = streams.size();
    double[] means = parameters[0];
    double[] spreads = parameters[1];
    double[] squares = streams.scratch(1);
    for (int i = 0; i < count; i++) {
      double variation = spreads[i] / means[i];
      squares[i] = variation * variation;
    }
    log1p(squares, spreads, streams.scratch(0), count);
    log(means, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      means[i] = squares[i] > 0 && squares[i] < 1e99 ? means[i] - spreads[i] / 2 : Double.NaN;
    }
    Columns.sqrt(spreads, count);
  }

  private static void fromPercentiles(double[][] parameters, StreamBlock streams) {
    log(parameters[0], streams.scratch(0), streams.size());
    log(parameters[1], streams.scratch(0), streams.size());
    Normal.fromPercentiles(parameters, streams);
  }

  public static Distribution of(double meanOfLog, double sdOfLog) {
    return sdOfLog == 0
        ? PointMass.of(exp(meanOfLog))
        : new LogNormal(LocationScaleDistribution.of(Normal.STANDARD, meanOfLog, sdOfLog));
  }

  public Distribution logarithm() {
    return logarithm;
  }

  @Override
  public double sample(RandomStream stream) {
    return exp(logarithm.sample(stream));
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    logarithm.sample(streams, result);
    exp(result, streams.scratch(0), streams.size());
  }

  @Override
  public double variance() {
    return mean() * mean() * expm1(logarithm.variance());
  }

  @Override
  public double moment(int order, double low, double high) {
    double centre = logarithm.mean();
    double variance = logarithm.variance();
    Distribution tilted = of(centre + order * variance, Math.sqrt(variance));
    return exp(order * (centre + order * variance / 2)) * massRatio(tilted, low, high);
  }

  @Override
  public Transseries logKernel(Transseries x) {
    return logarithm.logKernel(x.log()).minus(x.log());
  }

  @Override
  protected double logDensityInside(double x) {
    return x == 0 ? LogSpace.ZERO : logarithm.logDensity(log(x)) - log(x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return logarithm.logTail(log(x), tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return exp(logarithm.invert(logProbability, tail));
  }
}
