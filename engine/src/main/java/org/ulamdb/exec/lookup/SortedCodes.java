package org.ulamdb.exec.lookup;

import java.util.Arrays;
import org.ulamdb.bundle.ValueOrder;

/**
 * The distinct {@link ValueOrder} codes of a column, among which many values are ranked at once.
 */
final class SortedCodes {
  /** Codes that span no more than this, and four for each, are ranked by a table. */
  private static final int SMALL_SPAN = 1 << 12;

  private final int size;

  /** Padded with the greatest long to a length that is a power of two. */
  private final long[] codes;

  /** The rank of each number from one below the least code on. Empty if they are too far apart. */
  private int[] byOffset = {};

  /** Takes codes in any order, which may repeat. */
  static SortedCodes of(long[] values) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (long code : sorted) {
      if (size == 0 || code != sorted[size - 1]) {
        sorted[size++] = code;
      }
    }
    return new SortedCodes(Arrays.copyOf(sorted, size));
  }

  /** Takes codes that are distinct and sorted. */
  SortedCodes(long[] distinct) {
    size = distinct.length;
    codes = Arrays.copyOf(distinct, Math.max(1, 2 * Integer.highestOneBit(size)));
    Arrays.fill(codes, size, codes.length, Long.MAX_VALUE);
    if (size > 0
        && codes[0] > Long.MIN_VALUE
        && codes[size - 1] < Long.MAX_VALUE
        && Long.compareUnsigned(codes[size - 1] - codes[0], SMALL_SPAN + 4L * size) < 0) {
      byOffset = new int[(int) (codes[size - 1] - codes[0]) + 4];
      for (long code : distinct) {
        byOffset[(int) (code - codes[0]) + 2] = 1;
      }
      for (int i = 1; i < byOffset.length; i++) {
        byOffset[i] += byOffset[i - 1];
      }
    }
  }

  int size() {
    return size;
  }

  /**
   * Writes the number of codes that are below each value, or with {@code inclusive} not above it.
   */
  void rank(long[] values, int count, boolean inclusive, int[] ranks) {
    if (byOffset.length > 0) {
      long low = codes[0] - 1;
      long high = codes[size - 1] + 1;
      int shift = inclusive ? 1 : 0;
      for (int i = 0; i < count; i++) {
        ranks[i] = byOffset[(int) (Math.min(Math.max(values[i], low), high) - low) + shift];
      }
      return;
    }
    // A binary search for all the values at once, with no branch that could be mispredicted.
    Arrays.fill(ranks, 0, count, 0);
    for (int half = codes.length / 2; half > 0; half /= 2) {
      halve(values, count, half, ranks);
    }
    for (int i = 0; inclusive && i < count; i++) {
      if (codes[ranks[i]] == values[i] && ranks[i] < size) {
        ranks[i]++;
      }
    }
  }

  private void halve(long[] values, int count, int half, int[] ranks) {
    for (int i = 0; i < count; i++) {
      ranks[i] += half & (int) ValueOrder.lessMask(codes[ranks[i] + half - 1], values[i]);
    }
  }
}
