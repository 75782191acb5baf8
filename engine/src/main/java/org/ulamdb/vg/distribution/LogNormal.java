package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.exp;
import static org.ulamdb.random.Elementary.expm1;
import static org.ulamdb.random.Elementary.log;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/** The exponential of a normal number. */
public final class LogNormal extends PositiveDistribution {
  private final Distribution logarithm;

  private LogNormal(Distribution logarithm) {
    this.logarithm = logarithm;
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
  double logDensityInside(double x) {
    return x == 0 ? LogSpace.ZERO : logarithm.logDensity(log(x)) - log(x);
  }

  @Override
  double logTailInside(double x, Tail tail) {
    return logarithm.logTail(log(x), tail);
  }

  @Override
  double invert(double logProbability, Tail tail) {
    return exp(logarithm.invert(logProbability, tail));
  }
}
