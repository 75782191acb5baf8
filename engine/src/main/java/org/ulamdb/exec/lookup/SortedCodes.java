package org.ulamdb.exec.lookup;

import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.Optional;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;

/**
 * The distinct {@link ValueOrder} codes of a column, among which many values are ranked at once. A
 * guide table, indexed by a value's leading bits, leaves few steps to a binary search without
 * branches. Codes that a {@link RankTable} suits need no search.
 */
final class SortedCodes {
  private static final int FEWEST_GUIDE_BITS = 10;
  private static final int MARGIN_BITS = 6;

  /** The cells that a rank table may have however few the codes, if it serves one block or all. */
  private static final int CELLS_OF_BLOCK = 1 << 10;

  private static final int CELLS_OF_SHARED = 1 << 16;

  private static final int CELLS_PER_CODE = 4;

  private final Optional<RankTable> table;
  private final int size;

  /** Padded with the greatest long, so that a search cannot run off the end. */
  private final long[] codes;

  // The guide spans these. The least and the greatest code may lie far outside, as sentinels do.
  private final long low;
  private final long high;
  private final int shift;

  /** For each stretch of 2^shift values, the least rank that one of them can have. */
  private final int[] guide;

  /** The first stride of the search. */
  private final int stride;

  /** Takes codes in any order, which may repeat. */
  static SortedCodes of(long[] values, boolean shared, MemoryAccount memory) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (long code : sorted) {
      if (size == 0 || code != sorted[size - 1]) {
        sorted[size++] = code;
      }
    }
    return new SortedCodes(Arrays.copyOf(sorted, size), shared, memory);
  }

  /** Takes codes that are distinct and sorted. */
  SortedCodes(long[] distinct, boolean shared, MemoryAccount memory) {
    size = distinct.length;
    table =
        RankTable.of(
            distinct,
            Math.max(
                shared ? CELLS_OF_SHARED : CELLS_OF_BLOCK,
                IntMath.saturatedMultiply(CELLS_PER_CODE, size)),
            memory);
    long second = size == 0 ? 0 : distinct[Math.min(1, size - 1)];
    long lastButOne = size < 3 ? second : distinct[size - 2];
    // A margin gives the two outer codes stretches of their own.
    long margin = ((lastButOne - second) >>> MARGIN_BITS) + 1;
    low = LongMath.saturatedSubtract(second, margin);
    high = LongMath.saturatedAdd(lastButOne, margin);
    int bits = Math.max(FEWEST_GUIDE_BITS, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(size));
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(high - low) - bits);
    guide = new int[stretch(high) + 2];
    int most = 0;
    for (long code : distinct) {
      most = Math.max(most, ++guide[stretch(code) + 1]);
    }
    for (int i = 1; i < guide.length; i++) {
      guide[i] += guide[i - 1];
    }
    stride = Integer.highestOneBit(most);
    codes = Arrays.copyOf(distinct, size + 2 * stride);
    Arrays.fill(codes, size, codes.length, Long.MAX_VALUE);
  }

  private int stretch(long value) {
    long raised = value + ((low - value) & ValueOrder.lessMask(value, low));
    return (int) ((raised + ((high - raised) & ValueOrder.lessMask(high, raised)) - low) >>> shift);
  }

  int size() {
    return size;
  }

  /**
   * Writes the number of codes that are below each value, or with {@code inclusive} not above it.
   */
  void rank(long[] values, int count, boolean inclusive, long[] scratch, int[] ranks) {
    if (table.isPresent()) {
      table.get().rank(values, count, inclusive, scratch, ranks);
      return;
    }
    for (int i = 0; i < count; i++) {
      ranks[i] = guide[stretch(values[i])];
    }
    for (int half = stride; half > 0; half /= 2) {
      if (inclusive) {
        passNotAbove(values, count, half, ranks);
      } else {
        passBelow(values, count, half, ranks);
      }
    }
  }

  private void passBelow(long[] values, int count, int half, int[] ranks) {
    for (int i = 0; i < count; i++) {
      ranks[i] += half & (int) ValueOrder.lessMask(codes[ranks[i] + half - 1], values[i]);
    }
  }

  private void passNotAbove(long[] values, int count, int half, int[] ranks) {
    for (int i = 0; i < count; i++) {
      ranks[i] =
          Math.min(
              size,
              ranks[i]
                  + (half & ~(int) ValueOrder.lessMask(values[i], codes[ranks[i] + half - 1])));
    }
  }
}
