package org.ulamdb.vg.distribution;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/** A continuous distribution from zero up, rounded to the nearest integer. Halves go up. */
public final class RoundedDistribution extends DiscreteDistribution {
  private final Distribution continuous;

  private RoundedDistribution(Distribution continuous) {
    this.continuous = continuous;
  }

  public static Distribution of(Distribution continuous) {
    return continuous instanceof PointMass
        ? PointMass.count(round(continuous.minimum()))
        : new RoundedDistribution(continuous);
  }

  private static double round(double x) {
    return Math.floor(x + 0.5);
  }

  @Override
  public double sample(RandomStream stream) {
    return round(continuous.sample(stream));
  }

  @Override
  public void sample(StreamBlock streams, double[] result) {
    continuous.sample(streams, result);
    round(result, streams.size());
  }

  public static void round(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = round(values[i]);
    }
  }

  @Override
  public Transseries logKernel(Transseries x) {
    // Far out, rounding changes a gamma's density by a factor that tends to a constant.
    return continuous.logKernel(x);
  }

  @Override
  protected double logDensityInside(double x) {
    return continuous.logMass(x - 0.5, x + 0.5);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return continuous.logTail(x + 0.5, tail);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double guess = round(continuous.invert(logProbability, tail));
    return QuantileSearch.discrete(this, logProbability, tail, guess);
  }
}
