package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.log;

import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.DiscreteDistribution;
import org.ulamdb.vg.distribution.NormalTail;
import org.ulamdb.vg.distribution.QuantileSearch;
import org.ulamdb.vg.distribution.TailSide;

/**
 * The inversion sampler of the Poisson, binomial and hypergeometric distributions, whose draws are
 * exact and, on each side of a variance of 32, never fall as the mean rises.
 *
 * <p>Below it, a uniform number is inverted by adding up probabilities. From there on, a normal
 * number goes through the Cornish-Fisher expansion of the continuous quantile, whose floor is the
 * count. The true cdf decides only when the expansion is within its error bound of an integer
 * (Giles, algorithm 955, 2016).
 */
abstract class EventCountDistribution extends DiscreteDistribution {
  static final double LARGE_VARIANCE = 32;

  /** Past this, rounding in the sum of probabilities would distort the tail. */
  static final double FAR = 1 - 0x1p-30;

  private static final int WORLDS_WORTH_A_TABLE = 24;

  /** Few of a block's worlds pass this, so a longer table would cost more than it saves. */
  private static final double TABLE_END = 1 - 0x1p-11;

  /** Adding this to a count puts it in a double's low bits, which is quicker than a conversion. */
  private static final double INTEGERS = 0x1p52;

  private final double mean;
  private final double variance;
  private final boolean reversed;

  /**
   * Describes the count.
   *
   * @param reversed whether the count falls, and does not rise, with the random number
   */
  EventCountDistribution(double mean, double variance, boolean reversed) {
    this.reversed = reversed;
    this.mean = mean;
    this.variance = variance;
  }

  abstract double probabilityOfZero();

  abstract CornishFisherExpansion expansion();

  /** The probability of a count, divided by that of the one before. */
  abstract double ratio(int count);

  @Override
  public final double sample(RandomStream stream) {
    if (variance < LARGE_VARIANCE) {
      long bits = stream.nextBits();
      return addUp(reversed ? ~bits : bits, probabilityOfZero());
    }
    double z = stream.nextNormal();
    return fromNormal(reversed ? -z : z);
  }

  @Override
  public final void sampleCounts(StreamBlock streams, long[] result) {
    if (variance < LARGE_VARIANCE) {
      fromBits(streams, result);
    } else {
      fromNormals(streams, result);
    }
  }

  private void fromBits(StreamBlock streams, long[] result) {
    int size = streams.size();
    long[] bits = streams.nextBits();
    if (reversed) {
      for (int i = 0; i < size; i++) {
        bits[i] = ~bits[i];
      }
    }
    double first = probabilityOfZero();
    if (size < WORLDS_WORTH_A_TABLE) {
      for (int i = 0; i < size; i++) {
        result[i] = (long) addUp(bits[i], first);
      }
      return;
    }
    CumulativeTable table = streams.scratchTable();
    table.clear();
    double probability = first;
    double sum = first;
    for (int count = 1; sum < TABLE_END; count++) {
      table.add(sum);
      probability *= ratio(count);
      sum += probability;
    }
    table.add(TABLE_END);
    int beyond = table.finish();
    table.pick(bits, result, size);
    for (int i = 0; (i = indexOf(result, beyond, i, size)) < size; i++) {
      result[i] = (long) addUp(bits[i], first);
    }
  }

  private static int indexOf(long[] values, long wanted, int from, int count) {
    int i = from;
    while (i < count && values[i] != wanted) {
      i++;
    }
    return i;
  }

  private double addUp(long bits, double first) {
    long level = CumulativeTable.level(bits);
    if (level >= CumulativeTable.threshold(FAR)) {
      return farCount(bits);
    }
    double probability = first;
    double sum = first;
    int count = 0;
    while (level >= CumulativeTable.threshold(sum)) {
      count++;
      probability *= ratio(count);
      sum += probability;
    }
    return count;
  }

  private double farCount(long bits) {
    return inverseLogTail(log(RandomStream.uniform(~bits)), TailSide.UPPER);
  }

  final double fromNormal(double z) {
    CornishFisherExpansion expansion = expansion();
    double count = expansion.count(z);
    return Double.isNaN(count) ? settle(z, expansion) : count;
  }

  private void fromNormals(StreamBlock streams, long[] result) {
    int size = streams.size();
    CornishFisherExpansion expansion = expansion();
    double[] normals = streams.scratch(0);
    double[] estimates = streams.scratch(1);
    double[] doubts = streams.scratch(2);
    streams.nextNormals(normals);
    if (reversed) {
      StreamBlock.transform(normals, size, 0, -1);
    }
    expansion.apply(normals, estimates, doubts, size);
    for (int i = 0; i < size; i++) {
      double count = Math.floor(estimates[i] + doubts[i]);
      doubts[i] = estimates[i] - doubts[i] - count;
      estimates[i] = count + INTEGERS;
    }
    for (int i = 0; (i = takeSure(expansion, streams, result, i)) < size; i++) {
      result[i] = (long) settle(normals[i], expansion);
    }
  }

  /** Stops at the first count that is in doubt. */
  private static int takeSure(
      CornishFisherExpansion expansion, StreamBlock streams, long[] result, int from) {
    double[] normals = streams.scratch(0);
    double[] counts = streams.scratch(1);
    double[] margins = streams.scratch(2);
    double limit = expansion.limit();
    int size = streams.size();
    int i = from;
    for (; i < size && margins[i] >= 0 && Math.abs(normals[i]) < limit; i++) {
      result[i] = Double.doubleToRawLongBits(counts[i]) - Double.doubleToRawLongBits(INTEGERS);
    }
    return i;
  }

  private double settle(double z, CornishFisherExpansion expansion) {
    TailSide tail = z < 0 ? TailSide.LOWER : TailSide.UPPER;
    double target = NormalTail.logProbability(Math.abs(z));
    double doubt = expansion.doubt(z);
    if (!expansion.holds(z) || doubt >= 0.5) {
      return invert(target, tail);
    }
    double count = Math.floor(expansion.at(z) + doubt);
    return QuantileSearch.reaches(this, count - 1, target, tail) ? count - 1 : count;
  }

  @Override
  public final double invert(double logProbability, TailSide tail) {
    double z = Normal.score(logProbability, tail);
    CornishFisherExpansion expansion = expansion();
    double guess = expansion.holds(z) ? expansion.at(z) : mean + z * Math.sqrt(variance);
    return QuantileSearch.discrete(this, logProbability, tail, guess);
  }
}
