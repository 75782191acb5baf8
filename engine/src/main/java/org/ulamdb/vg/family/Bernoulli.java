package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;
import static org.ulamdb.vg.NumericParameter.CHANCE;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.distribution.DiscreteDistribution;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;

/**
 * The Bernoulli distribution: one with some probability, else zero. A world that has a one keeps it
 * as the probability rises.
 */
public final class Bernoulli extends DiscreteDistribution {
  private final double probability;

  public Bernoulli(double probability) {
    this.probability = probability;
  }

  public static DistributionFamily family() {
    Parameterization form =
        Parameterization.of(
                given -> new Bernoulli(given.get(0)),
                Bernoulli::sampleVarying,
                CHANCE.as(NumericParameter.Role.MEAN))
            .with(LikelihoodKernel::bernoulli);
    return new DistributionFamily(
        "Bernoulli", DataType.INTEGER, ValueSupport.UNIT_INTERVAL, List.of(form), null, true);
  }

  private static void sampleVarying(
      double[][] parameters, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] probabilities = parameters[0];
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
  protected double logTailInside(double x, TailSide tail) {
    return logDensityInside(tail == TailSide.LOWER ? 0 : 1);
  }

  @Override
  public double invert(double logProbability, TailSide tail) {
    return QuantileSearch.reaches(this, 0, logProbability, tail) ? 0 : 1;
  }
}
