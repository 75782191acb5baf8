package org.ulamdb.vg.family;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.distribution.Columns;

/**
 * The sampler of an {@link EventCountDistribution} whose parameters differ by world. Small counts
 * add up their probabilities side by side, one count in each pass over the worlds.
 */
abstract class EventCountSampler implements VaryingParameterSampler {
  // The first columns. A draw is offset + sign × count, and a sign of −1 reverses the random
  // number.
  static final int VARIANCES = 0;
  static final int SIGNS = 1;
  static final int OFFSETS = 2;

  /** The first of the columns that are the count's own parameters. */
  static final int OWN = 3;

  /** The passes end when this many worlds have their count. The few others are left undecided. */
  private static final int WATCHED = 128;

  private final VaryingParameterSampler byVariance =
      VaryingParameterSampler.split(
          VARIANCES, EventCountDistribution.LARGE_VARIANCE, this::addUp, this::fromNormals);

  /**
   * Fills the variances, and where it reflects a count, rewrites its sign, offset and parameters.
   */
  abstract void reduce(double[][] columns, int count);

  /** May use scratch arrays 0 and 1. */
  abstract void probabilitiesOfZero(double[][] columns, StreamBlock streams, double[] result);

  /**
   * Moves each probability on to that of some events, adds it to the sum, and adds {@link #isBelow}
   * of that sum to the count.
   */
  abstract void advance(double[][] columns, double events, Search search, int count);

  /** The state of the passes, by world. */
  record Search(double[] probabilities, double[] sums, double[] levels, double[] counts) {
    /** Adds the probabilities, for a count whose ratio is too long to share a vectorised loop. */
    void add(int count) {
      for (int i = 0; i < count; i++) {
        double sum = sums[i] + probabilities[i];
        sums[i] = sum;
        counts[i] += isBelow(sum, levels[i]);
      }
    }
  }

  /** Replaces each normal number by its {@link CornishFisherExpansion#count}. */
  abstract void expand(double[][] columns, double[] normals, int count);

  /** Uses scratch arrays 0 to 6. */
  @Override
  public final void sample(double[][] parameters, StreamBlock streams, ColumnVector result) {
    double[][] columns = new double[OWN + parameters.length][];
    columns[VARIANCES] = streams.scratch(4);
    columns[SIGNS] = streams.filled(5, 1);
    columns[OFFSETS] = streams.filled(6, 0);
    System.arraycopy(parameters, 0, columns, OWN, parameters.length);
    reduce(columns, streams.size());
    byVariance.sample(columns, streams, result);
  }

  private void fromNormals(double[][] columns, StreamBlock streams, ColumnVector result) {
    double[] values = streams.scratch(0);
    streams.nextNormals(values);
    Columns.multiply(values, columns[SIGNS], streams.size());
    expand(columns, values, streams.size());
    finish(columns, values, streams.size(), result);
  }

  private void addUp(double[][] columns, StreamBlock streams, ColumnVector result) {
    int count = streams.size();
    double[] probabilities = streams.scratch(3);
    probabilitiesOfZero(columns, streams, probabilities);
    double[] levels = streams.scratch(0);
    double[] sums = streams.filled(1, 0);
    double[] counts = streams.filled(2, 0);
    levels(streams.nextBits(), columns[SIGNS], levels, count);
    Search search = new Search(probabilities, sums, levels, counts);
    search.add(count);
    int watched = Math.min(count, WATCHED);
    int going = 0;
    for (int events = 1; ; events++) {
      while (going < watched && !(sums[going] < levels[going])) {
        going++;
      }
      if (going == watched) {
        break;
      }
      advance(columns, events, search, count);
    }
    for (int i = 0; i < count; i++) {
      if (!(sums[i] >= levels[i])) {
        counts[i] = Double.NaN;
      }
    }
    finish(columns, counts, count, result);
  }

  /**
   * For each world, the least sum whose {@link CumulativeTable#threshold} its bits do not reach, or
   * NaN in the far tail.
   */
  private static void levels(long[] bits, double[] signs, double[] result, int count) {
    long far = CumulativeTable.threshold(EventCountDistribution.FAR);
    for (int i = 0; i < count; i++) {
      long reversal = Double.doubleToRawLongBits(signs[i]) >> (Long.SIZE - 1);
      long above = CumulativeTable.level(bits[i] ^ reversal) + 1;
      // Rounded up to the 53 bits of a double.
      long lost = (-1L >>> Long.numberOfLeadingZeros(above)) >>> 53;
      result[i] = above > far ? Double.NaN : (double) ((above + lost) & ~lost) * 0x1p-62;
    }
  }

  /** 1 if a sum is below a level, and else 0, in a form that vectorises. */
  static double isBelow(double sum, double level) {
    double gap = level - sum;
    return Math.min(1, (gap + Math.abs(gap)) * 0x1p200);
  }

  private static void finish(double[][] columns, double[] counts, int count, ColumnVector result) {
    StreamBlock.transform(counts, count, columns[OFFSETS], columns[SIGNS]);
    VaryingParameterSampler.toCounts(counts, result.longs(), count);
  }
}
