package org.ulamdb.exec.lookup;

import java.util.Optional;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;

/**
 * Ranks values among sorted codes with one read of a table, if the codes are spread evenly enough
 * that equal cells can each hold at most one. An entry has the rank of its cell's start above the
 * bits of a place in the cell. Below that it has just so much that adding a place carries into the
 * rank from the cell's code on.
 */
final class RankTable {
  private final long low;
  private final long high;
  private final int shift;
  private final long[] entries;

  private RankTable(long[] codes, int shift, int cells, MemoryAccount memory) {
    this.shift = shift;
    low = codes[0] - 1;
    high = codes[codes.length - 1] + 1;
    entries = memory.grow(new long[0], cells);
    long width = 1L << shift;
    for (int cell = 0, rank = 0; cell < cells; cell++) {
      // The cell's own start is subtracted, so that a whole offset can be added.
      entries[cell] = (long) (rank - cell) << shift;
      if (rank < codes.length && (codes[rank] - low + 1) >>> shift == cell) {
        entries[cell] += width - ((codes[rank++] - low + 1) & (width - 1));
      }
    }
  }

  /** Takes codes that are distinct and sorted. */
  static Optional<RankTable> of(long[] codes, int mostCells, MemoryAccount memory) {
    if (codes.length == 0
        || codes[0] < Long.MIN_VALUE + 2
        || codes[codes.length - 1] > Long.MAX_VALUE - 2) {
      return Optional.empty();
    }
    // The ranks must fit above the places.
    int shift = Long.numberOfLeadingZeros(codes.length + 1L) - 1;
    for (int i = 1; i < codes.length; i++) {
      shift = Math.min(shift, Long.SIZE - 1 - Long.numberOfLeadingZeros(codes[i] - codes[i - 1]));
    }
    long lastCell = (codes[codes.length - 1] - codes[0] + 3) >>> shift;
    return Long.compareUnsigned(lastCell, mostCells) < 0
        ? Optional.of(new RankTable(codes, shift, (int) lastCell + 1, memory))
        : Optional.empty();
  }

  /** As {@link SortedCodes#rank}. */
  void rank(long[] values, int count, boolean inclusive, long[] offsets, int[] ranks) {
    raise(values, low, offsets, count);
    lowerAndSubtract(offsets, high, inclusive ? low - 1 : low, count);
    read(entries, shift, offsets, ranks, count);
  }

  private static void raise(long[] values, long least, long[] raised, int count) {
    for (int i = 0; i < count; i++) {
      raised[i] = values[i] + ((least - values[i]) & ValueOrder.lessMask(values[i], least));
    }
  }

  private static void lowerAndSubtract(long[] values, long most, long origin, int count) {
    for (int i = 0; i < count; i++) {
      values[i] =
          (values[i] ^ ((values[i] ^ most) & ValueOrder.lessMask(most, values[i]))) - origin;
    }
  }

  private static void read(long[] entries, int shift, long[] offsets, int[] ranks, int count) {
    for (int i = 0; i < count; i++) {
      ranks[i] = (int) ((entries[(int) (offsets[i] >>> shift)] + offsets[i]) >>> shift);
    }
  }
}
