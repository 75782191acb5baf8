package org.ulamdb.vg.distribution;

import static org.ulamdb.random.Elementary.log;
import static org.ulamdb.random.Elementary.log1p;
import static org.ulamdb.vg.Parameter.CHANCE;

import java.util.List;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.Arguments;
import org.ulamdb.vg.Family;
import org.ulamdb.vg.Form;
import org.ulamdb.vg.Parameter;
import org.ulamdb.vg.Support;

/**
 * The Bernoulli distribution: one with some probability, else zero. A world that has a one keeps it
 * as the probability rises.
 */
public final class Bernoulli extends DiscreteDistribution {
  private final double probability;

  public Bernoulli(double probability) {
    this.probability = probability;
  }

  public static Family family() {
    Form form = Form.of(given -> new Bernoulli(given.get(0)), CHANCE.as(Parameter.Role.MEAN));
    return new Family(
        "Bernoulli",
        Type.INTEGER,
        Support.UNIT_INTERVAL,
        List.of(form.withKernel(Bernoulli::sampleVarying)));
  }

  private static void sampleVarying(
      Arguments arguments, Vector[] scalars, StreamBlock streams, Vector result) {
    int count = streams.size();
    double[] probabilities = arguments.column(0, scalars, count);
    long[] bits = streams.nextBits();
    long[] values = result.longs();
    for (int i = 0; i < count; i++) {
      values[i] = draw(bits[i], probabilities[i]);
    }
  }

  /** The draw that random bits give. */
  public static long draw(long bits, double probability) {
    return isBelow(bits, CumulativeTable.threshold(probability));
  }

  private static long isBelow(long bits, long threshold) {
    return (CumulativeTable.level(bits) - threshold) >>> (Long.SIZE - 1);
  }

  @Override
  public double minimum() {
    return Math.floor(probability);
  }

  @Override
  public double maximum() {
    return Math.ceil(probability);
  }

  @Override
  public double sample(RandomStream stream) {
    return (double) draw(stream.nextBits(), probability);
  }

  @Override
  public void sampleCounts(StreamBlock streams, long[] result) {
    int count = streams.size();
    long threshold = CumulativeTable.threshold(probability);
    long[] bits = streams.nextBits();
    for (int i = 0; i < count; i++) {
      result[i] = isBelow(bits[i], threshold);
    }
  }

  @Override
  public double density(double x) {
    if (x == 1) {
      return probability;
    }
    return x == 0 ? 1 - probability : 0;
  }

  @Override
  public double cdf(double x) {
    return x >= 0 && x < 1 ? 1 - probability : super.cdf(x);
  }

  @Override
  public double mean() {
    return probability;
  }

  @Override
  public double variance() {
    return probability * (1 - probability);
  }

  @Override
  protected double logDensityInside(double x) {
    return x == 1 ? log(probability) : log1p(-probability);
  }

  @Override
  protected double logTailInside(double x, Tail tail) {
    return logDensityInside(tail == Tail.LOWER ? 0 : 1);
  }

  @Override
  public double invert(double logProbability, Tail tail) {
    return QuantileSearch.reaches(this, 0, logProbability, tail) ? 0 : 1;
  }
}
