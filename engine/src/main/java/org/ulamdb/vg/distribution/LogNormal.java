package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.expm1;
import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.random.Elementary.log1p;
import static org.ulamdb.vg.Parameter.MEAN_FROM_ZERO;
import static org.ulamdb.vg.Parameter.SD;
import static org.ulamdb.vg.Parameter.required;

import org.ulamdb.bundle.Vector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.Arguments;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Range;
import org.ulamdb.vg.Support;

/** The lognormal distribution: the exponential of a normal number. */
public final class LogNormal extends PositiveDistribution {
  private final Distribution logarithm;

  private LogNormal(Distribution logarithm) {
    this.logarithm = logarithm;
  }

  public static Family family() {
    return Family.continuous(
        "LogNormal",
        Support.NOT_NEGATIVE,
        Form.of(
                given -> of(given.get(0), given.get(1)),
                required("meanlog", Range.ANY),
                required("sdlog", Range.NOT_NEGATIVE))
            .withKernel(LogNormal::sampleVarying),
        Form.of(LogNormal::ofMoments, MEAN_FROM_ZERO, SD),
        Form.of(
                LogNormal::ofPercentiles,
                required("p05", Range.POSITIVE),
                required("p95", Range.POSITIVE))
            .ordered());
  }

  private static Distribution ofMoments(Arguments given) {
    double variation = Gamma.variation(given, given.get(1));
    double variance = log1p(variation * variation);
    return variance == 0
        ? Constant.of(given.get(0))
        : of(log(given.get(0)) - variance / 2, Math.sqrt(variance));
  }

  private static Distribution ofPercentiles(Arguments given) {
    double low = log(given.get(0));
    double half = (log(given.get(1)) - low) / 2;
    return half <= 0 ? Constant.of(given.get(0)) : of(low + half, half / Normal.Z95);
  }

  private static void sampleVarying(
      Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result) {
    Normal.sampleVarying(arguments, scalars, streams, result);
    exp(result.doubles(), streams.scratch(0), streams.size());
  }

  public static Distribution of(double meanOfLog, double sdOfLog) {
    return sdOfLog == 0
        ? Constant.of(exp(meanOfLog))
        : new LogNormal(Scaled.of(Normal.STANDARD, meanOfLog, sdOfLog));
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
  protected double logTailInside(double x, Tail tail) {
    return logarithm.logTail(log(x), tail);
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    return exp(logarithm.invert(logProbability, tail));
  }
}
