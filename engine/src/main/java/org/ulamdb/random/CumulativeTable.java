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
  private static final int UNUSED_BITS = Long.SIZE - LEVEL_BITS;
  private static final int SIGN = Long.SIZE - 1;

  /** With so few outcomes it is quicker to count the thresholds passed than to look anything up. */
  private static final int FEW = 17;

  /** Counting takes this many thresholds in a pass. */
  private static final int AT_ONCE = 4;

  /** With so few it is quicker still to work out the chosen value than to look it up. */
  private static final int VERY_FEW = 6;

  private static final int MIN_GUIDE_BITS = 9;
  private static final int MAX_GUIDE_BITS = 20;

  private long[] thresholds = new long[FEW];

  /** The first outcome in each cell of levels, or its complement if the cell holds another. */
  private int[] guide = {};

  private int size;
  private int shift;

  /** Random bits as a uniform integer below 2⁶², to be compared with a {@link #threshold}. */
  public static long level(long bits) {
    return bits >>> UNUSED_BITS;
  }

  /** The number of levels that make up a probability. */
  public static long threshold(double probability) {
    return (long) (probability * 0x1p62);
  }

  /** The bits whose level is a probability's threshold, or 0 for a probability of 1. */
  public static long bitsOf(double probability) {
    return threshold(probability) << UNUSED_BITS;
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
    if (size <= FEW) {
      Arrays.fill(thresholds, size, FEW, threshold(1));
    } else {
      fillGuide();
    }
    return size - 1;
  }

  private void fillGuide() {
    // With four to eight cells for each outcome, few cells hold two thresholds.
    int wanted = Integer.SIZE - Integer.numberOfLeadingZeros(size) + 2;
    int guideBits = Math.max(MIN_GUIDE_BITS, Math.min(wanted, MAX_GUIDE_BITS));
    int cells = 1 << guideBits;
    if (guide.length < cells) {
      guide = new int[cells];
    }
    shift = LEVEL_BITS - guideBits;
    for (int outcome = 0, cell = 0; cell < cells; outcome++) {
      int end = (int) Math.min(cells, thresholds[outcome] >>> shift);
      if (end >= cell) {
        Arrays.fill(guide, cell, end, outcome);
        if (end < cells) {
          guide[end] = ~outcome;
        }
        cell = end + 1;
      }
    }
  }

  /** The index of the outcome that random bits select. */
  public int pick(long bits) {
    long level = level(bits);
    int start = size <= FEW ? 0 : guide[(int) (level >>> shift)];
    return search(level, Math.max(start, ~start));
  }

  private int search(long level, int start) {
    // The first step is arithmetic, as a branch there could not be predicted.
    int outcome = start + (int) passes(level, thresholds[start]);
    while (level >= thresholds[outcome]) {
      outcome++;
    }
    return outcome;
  }

  /** 1 if a level reaches a threshold, and else 0. */
  public static long passes(long level, long threshold) {
    return (threshold - 1 - level) >>> SIGN;
  }

  /** Picks for each of some bits, into another array. */
  public void pick(long[] bits, long[] result, int count) {
    if (size > FEW) {
      lookUp(bits, result, count);
      return;
    }
    Arrays.fill(result, 0, count, 0);
    for (int first = 0; first < size - 1; first += AT_ONCE) {
      addPassed(bits, first, result, count);
    }
  }

  /** It subtracts −1 for each, as the JIT compiler does not vectorise the same loop with sums. */
  private void addPassed(long[] bits, int first, long[] result, int count) {
    long a = thresholds[first] - 1;
    long b = thresholds[first + 1] - 1;
    long c = thresholds[first + 2] - 1;
    long d = thresholds[first + 3] - 1;
    for (int i = 0; i < count; i++) {
      long level = level(bits[i]);
      result[i] =
          result[i]
              - ((a - level) >> SIGN)
              - ((b - level) >> SIGN)
              - ((c - level) >> SIGN)
              - ((d - level) >> SIGN);
    }
  }

  /** Writes the value of each pick, given a value for each outcome. */
  public void choose(long[] bits, double[] values, double[] result, long[] scratch, int count) {
    if (size > VERY_FEW) {
      pick(bits, scratch, count);
      for (int i = 0; i < count; i++) {
        result[i] = values[(int) scratch[i]];
      }
      return;
    }
    // Each threshold passed flips the bits in which the next value differs. That vectorises, where
    // looking values up does not.
    Arrays.fill(scratch, 0, count, Double.doubleToRawLongBits(values[0]));
    for (int outcome = 0; outcome < size - 1; outcome++) {
      long change =
          Double.doubleToRawLongBits(values[outcome])
              ^ Double.doubleToRawLongBits(values[outcome + 1]);
      flipPassed(bits, thresholds[outcome], change, scratch, count);
    }
    LongConversions.reinterpret(scratch, result, count);
  }

  private static void flipPassed(
      long[] bits, long threshold, long change, long[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] ^= (((level(bits[i]) - threshold) >>> SIGN) - 1) & change;
    }
  }

  private void lookUp(long[] bits, long[] result, int count) {
    int[] entries = guide;
    int cellShift = shift + UNUSED_BITS;
    if (size > 1 << (MIN_GUIDE_BITS - 4)) {
      // So many cells hold a threshold that a branch on it could not be predicted.
      for (int i = 0; i < count; i++) {
        int entry = entries[(int) (bits[i] >>> cellShift)];
        result[i] = search(level(bits[i]), entry ^ (entry >> (Integer.SIZE - 1)));
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      int entry = entries[(int) (bits[i] >>> cellShift)];
      result[i] = entry >= 0 ? entry : search(level(bits[i]), ~entry);
    }
  }
}
