package org.ulamdb.vg.distribution;

import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;

/**
 * The distribution of a total minus a count. Likely successes are drawn this way, from the rarer
 * failures.
 */
public final class ReflectedCount extends DiscreteDistribution {
  private final double total;
  private final Distribution taken;

  public ReflectedCount(double total, Distribution taken) {
    this.total = total;
    this.taken = taken;
  }

  @Override
  public double minimum() {
    return total - taken.maximum();
  }

  @Override
  public double maximum() {
    return total - taken.minimum();
  }

  @Override
  public double sample(RandomStream stream) {
    return total - taken.sample(stream);
  }

  @Override
  public void sampleCounts(StreamBlock streams, long[] result) {
    int count = streams.size();
    long all = (long) total;
    taken.sampleCounts(streams, result);
    for (int i = 0; i < count; i++) {
      result[i] = all - result[i];
    }
  }

  @Override
  public double mean() {
    return total - taken.mean();
  }

  @Override
  public double variance() {
    return taken.variance();
  }

  @Override
  protected double logDensityInside(double x) {
    return taken.logDensity(total - x);
  }

  @Override
  protected double logTailInside(double x, TailSide tail) {
    return taken.logTail(total - x - 1, tail.opposite());
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    double guess = total - taken.invert(logProbability, tail.opposite());
    return QuantileSearch.discrete(this, logProbability, tail, guess);
  }
}
