package org.ulamdb.random;

import java.util.Arrays;

/**
 * Picks one of several outcomes by inverting their cumulative probabilities, in constant time on
 * average (Chen and Asau's guide table). Unlike the alias method it is monotone in the random bits:
 * a small change of the probabilities changes few picks.
 *
 * <p>Fill it with {@link #add}, then {@link #finish} it. After that many threads may read it.
 */
public final class CumulativeTable {
  private static final int LEVEL_BITS = 62;
  private static final int MAX_GUIDE_BITS = 20;

  private long[] thresholds = new long[4];
  private int[] guide = {};
  private int size;
  private int shift;

  /** Random bits as a uniform integer below 2⁶², to be compared with a {@link #threshold}. */
  public static long level(long bits) {
    return bits >>> (Long.SIZE - LEVEL_BITS);
  }

  /** The number of levels that make up a probability. */
  public static long threshold(double probability) {
    return (long) (probability * 0x1p62);
  }

  /** A table for weights that are zero or more, with a sum that is positive and finite. */
  public static CumulativeTable ofWeights(double[] weights, int count) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += weights[i];
    }
    CumulativeTable table = new CumulativeTable();
    double sum = 0;
    for (int i = 0; i < count - 1; i++) {
      sum += weights[i];
      table.add(sum / total);
    }
    table.finish();
    return table;
  }

  public void clear() {
    size = 0;
  }

  /** Adds an outcome, with the probability of it or any earlier one. */
  public void add(double cumulativeProbability) {
    if (size == thresholds.length) {
      thresholds = Arrays.copyOf(thresholds, 2 * size);
    }
    thresholds[size++] = threshold(cumulativeProbability);
  }

  /** Adds a last outcome with all the probability that is left, and returns its index. */
  public int finish() {
    add(1);
    // With four to eight cells for each outcome, few cells hold two thresholds.
    int guideBits = Math.min(Integer.SIZE - Integer.numberOfLeadingZeros(size) + 2, MAX_GUIDE_BITS);
    int cells = 1 << guideBits;
    if (guide.length < cells) {
      guide = new int[cells];
    }
    shift = LEVEL_BITS - guideBits;
    int outcome = 0;
    for (int cell = 0; cell < cells; cell++) {
      while (thresholds[outcome] <= (long) cell << shift) {
        outcome++;
      }
      guide[cell] = outcome;
    }
    return size - 1;
  }

  /** The index of the outcome that random bits select. */
  public int pick(long bits) {
    long level = level(bits);
    int outcome = guide[(int) (level >>> shift)];
    while (level >= thresholds[outcome]) {
      outcome++;
    }
    return outcome;
  }

  public void pick(long[] bits, int[] result, int count) {
    for (int i = 0; (i = pickInOneStep(bits, result, i, count)) < count; i++) {
      result[i] = pick(bits[i]);
    }
  }

  /** Stops at the first pick that lies two or more outcomes past its guide. */
  private int pickInOneStep(long[] bits, int[] result, int from, int count) {
    long[] limits = thresholds;
    int[] starts = guide;
    int cellShift = shift;
    for (int i = from; i < count; i++) {
      long level = level(bits[i]);
      int start = starts[(int) (level >>> cellShift)];
      // The step is arithmetic, as a branch here could not be predicted.
      int outcome = start + 1 + (int) ((level - limits[start]) >> (Long.SIZE - 1));
      if (level >= limits[outcome]) {
        return i;
      }
      result[i] = outcome;
    }
    return count;
  }
}
