package org.ulamdb.exec.lookup;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyProbe;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;

/**
 * Numbers the distinct keys of a lookup table, and finds that of a different key in each world. It
 * is an array for dense integer keys, and otherwise a hash table. With no key all rows share one.
 */
final class EqualityIndex {
  /** Integer keys within this span are looked up in an array, however few they are. */
  private static final int SMALL_SPAN = 1 << 16;

  private static final int SPAN_PER_KEY = 16;

  private final KeyTable table;
  private long least;

  /**
   * The number of each key from the least on, and then one absent. Empty if the keys do not suit.
   */
  private int[] byOffset = {};

  /** Writes the number of the key at each of some rows to {@code numbers}, by row. */
  EqualityIndex(ColumnVector[] keys, int[] rows, int[] numbers, MemoryAccount memory) {
    table = new KeyTable(Arrays.stream(keys).map(ColumnVector::type).toList(), memory);
    for (int row : rows) {
      numbers[row] = table.add(keys, row);
    }
    if (keys.length == 1
        && keys[0].type().storage() == DataType.Storage.LONG
        && !table.keys()[0].hasNulls()
        && rows.length > 0) {
      tabulate(table.keys()[0].longs(), memory);
    }
  }

  private void tabulate(long[] keys, MemoryAccount memory) {
    LongSummaryStatistics range = Arrays.stream(keys, 0, size()).summaryStatistics();
    least = range.getMin();
    long span = range.getMax() - least;
    if (span < 0 || span > Math.max(SMALL_SPAN, (long) SPAN_PER_KEY * size())) {
      return;
    }
    byOffset = memory.grow(byOffset, span + 2);
    Arrays.fill(byOffset, KeyTable.ABSENT);
    for (int number = 0; number < size(); number++) {
      byOffset[(int) (keys[number] - least)] = number;
    }
  }

  int size() {
    return table.size();
  }

  /** One thread's way to find keys. */
  final class Finder {
    private final KeyProbe hashed = new KeyProbe(table);
    private long[] offsets = {};

    /** Writes each key's number, and tells whether some are {@link KeyTable#ABSENT}. */
    boolean find(ColumnVector[] values, int count, int[] found) {
      if (values.length == 0) {
        Arrays.fill(found, 0, count, size() - 1);
        return size() == 0;
      }
      if (byOffset.length > 0 && !values[0].hasNulls() && (count == 1 || !values[0].isConstant())) {
        offsets = offsets.length < count ? new long[count] : offsets;
        subtractWithin(values[0].longs(), least, byOffset.length - 1L, offsets, count);
        lookUp(byOffset, offsets, found, count);
      } else {
        System.arraycopy(hashed.findAll(values, count), 0, found, 0, count);
      }
      return KeyProbe.nextAbsent(found, 0, count) < count;
    }
  }

  /** Writes each key's offset from the least, or {@code beyond} if that is not from 0 to there. */
  private static void subtractWithin(
      long[] keys, long least, long beyond, long[] offsets, int count) {
    for (int i = 0; i < count; i++) {
      long offset = keys[i] - least;
      long excess = offset - beyond;
      offsets[i] = beyond + (excess & ((~offset & excess) >> 63));
    }
  }

  private static void lookUp(int[] numbers, long[] offsets, int[] found, int count) {
    for (int i = 0; i < count; i++) {
      found[i] = numbers[(int) offsets[i]];
    }
  }
}
