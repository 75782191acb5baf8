package org.ulamdb.method.durability.levels;

import java.util.Arrays;

/**
 * The ranks of some values, in increasing order. Values that agree in about nine digits count as
 * tied.
 */
final class RankOrder {
  private static final int INDEX_BITS = 22;
  private static final long INDEX_MASK = (1L << INDEX_BITS) - 1;

  /** Each holds a value's leading bits above its index, so that one sort of primitives will do. */
  private final long[] entries;

  RankOrder(double[] values, int count) {
    entries = new long[count];
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(values[i] + 0.0);
      entries[i] = ((bits ^ ((bits >> 63) >>> 1)) & ~INDEX_MASK) | i;
    }
    Arrays.sort(entries);
  }

  /** The index of the value that has a rank, from 0. */
  int index(int rank) {
    return (int) (entries[rank] & INDEX_MASK);
  }

  /** The least rank of the values that are tied with the one at a rank. */
  int firstTied(int rank) {
    int first = rank;
    while (first > 0 && ((entries[first - 1] ^ entries[rank]) & ~INDEX_MASK) == 0) {
      first--;
    }
    return first;
  }
}
