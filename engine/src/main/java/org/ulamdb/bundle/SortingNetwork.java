package org.ulamdb.bundle;

import com.google.common.math.IntMath;

/**
 * Batcher's odd-even merge sort, of many lists at once. The lists are the lanes of some rows, so
 * each comparator is a loop over two rows that the compiler vectorises. For short lists that is
 * several times as quick as sorting each, and needs no transposition.
 */
public final class SortingNetwork {
  /** With fewer lanes, starting each loop would take most of the time. */
  public static final int FEWEST_LANES = 64;

  private final long[][] rows;
  private final int count;
  private final int lanes;

  private SortingNetwork(long[][] rows, int count, int lanes) {
    this.rows = rows;
    this.count = count;
    this.lanes = lanes;
  }

  /** Sorts each of the first lanes of the first {@code count} rows. */
  public static void sort(long[][] rows, int count, int lanes) {
    new SortingNetwork(rows, count, lanes).sort(0, IntMath.ceilingPowerOfTwo(Math.max(1, count)));
  }

  private void sort(int first, int length) {
    if (length > 1 && first + 1 < count) {
      sort(first, length / 2);
      if (first + length / 2 < count) {
        sort(first + length / 2, length / 2);
        merge(first, first + length, 1);
      }
    }
  }

  /** Merges the rows at a stride, whose halves are sorted. Those past the count are infinite. */
  private void merge(int first, int end, int stride) {
    if (first + 2 * stride >= end) {
      compare(first, first + stride);
      return;
    }
    merge(first, end, 2 * stride);
    merge(first + stride, end, 2 * stride);
    for (int row = first + stride; row + stride < end; row += 2 * stride) {
      compare(row, row + stride);
    }
  }

  private void compare(int lower, int upper) {
    if (upper < count) {
      exchange(rows[lower], rows[upper], lanes);
    }
  }

  /** Leaves the lesser value of each lane in one row, and the greater in the other. */
  public static void exchange(long[] lesser, long[] greater, int lanes) {
    for (int i = 0; i < lanes; i++) {
      long change = (greater[i] - lesser[i]) & ValueOrder.lessMask(greater[i], lesser[i]);
      lesser[i] += change;
      greater[i] -= change;
    }
  }
}
