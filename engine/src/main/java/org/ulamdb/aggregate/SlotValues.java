package org.ulamdb.aggregate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.MemoryAccount;

/**
 * An unordered list of longs for each slot of an accumulator. Rows that come for one range of slots
 * again and again are kept as they come, and a slot's values are picked out of them only when asked
 * for. That is much quicker than appending to a thousand lists in turn.
 */
final class SlotValues {
  private static final long[] NONE = {};
  private static final int FIRST_LENGTH = 8;
  private static final int LONG_RANGE = 64;
  private static final int TILE = 16;

  private final MemoryAccount memory;
  private long[][] lists = {};
  private int[] sizes = {};
  private @Nullable RangeRows[] rowsOf = {};

  /** The values of some consecutive slots, picked out together while a row is in the cache. */
  private final long[][] tile = new long[TILE][0];

  private int tileStart;
  private int tileEnd;

  /** Rows that were released, to be used again. */
  private final ArrayDeque<long[]> spareRows = new ArrayDeque<>();

  /** Rows with a value for each slot of a range. */
  private record RangeRows(int first, int count, List<long[]> rows) {}

  SlotValues(MemoryAccount memory) {
    this.memory = memory;
  }

  void grow(int slots) {
    int old = lists.length;
    lists = memory.grow(lists, slots);
    Arrays.fill(lists, old, lists.length, NONE);
    sizes = memory.grow(sizes, slots);
    rowsOf = memory.grow(rowsOf, slots);
  }

  void clear(int slot) {
    RangeRows range = rowsOf[slot];
    if (range != null) {
      for (long[] row : range.rows) {
        for (int i = 0; i < range.count; i++) {
          add(range.first + i, row[i]);
        }
      }
      release(range);
    }
    sizes[slot] = 0;
  }

  /** Clears the slots below one, and any others that share their rows. */
  void clearAll(int slots) {
    for (int slot = 0; slot < slots; slot++) {
      RangeRows range = rowsOf[slot];
      if (range != null) {
        release(range);
      }
      sizes[slot] = 0;
    }
  }

  private void release(RangeRows range) {
    tileEnd = 0;
    Arrays.fill(rowsOf, range.first, range.first + range.count, null);
    spareRows.addAll(range.rows);
  }

  void add(int slot, long value) {
    tileEnd = 0;
    int size = sizes[slot]++;
    if (size == lists[slot].length) {
      lists[slot] = memory.grow(lists[slot], Math.max(FIRST_LENGTH, 2L * size));
    }
    lists[slot][size] = value;
  }

  /** Adds value i to slot {@code first + i}. */
  void addRange(int first, long[] values, int count) {
    tileEnd = 0;
    RangeRows range = rowsOf[first];
    if (range == null
        && count >= LONG_RANGE
        && Arrays.stream(rowsOf, first, first + count).allMatch(Objects::isNull)) {
      range = new RangeRows(first, count, new ArrayList<>());
      Arrays.fill(rowsOf, first, first + count, range);
    }
    if (range != null && range.first == first && range.count == count) {
      long[] row = memory.grow(spareRows.isEmpty() ? NONE : spareRows.pop(), count);
      System.arraycopy(values, 0, row, 0, count);
      range.rows.add(row);
      return;
    }
    for (int i = 0; i < count; i++) {
      add(first + i, values[i]);
    }
  }

  int size(int slot) {
    RangeRows range = rowsOf[slot];
    return sizes[slot] + (range == null ? 0 : range.rows.size());
  }

  /**
   * The rows of just some slots, if those have no other values. A slot's may be put in any order.
   */
  List<long[]> rowsOf(int first, int count) {
    RangeRows range = rowsOf[first];
    tileEnd = 0;
    return range != null
            && range.first == first
            && range.count == count
            && Arrays.stream(sizes, first, first + count).allMatch(size -> size == 0)
        ? range.rows
        : List.of();
  }

  /** A slot's values, in an array that is valid until the next call and must not be changed. */
  long[] of(int slot) {
    RangeRows range = rowsOf[slot];
    if (range == null) {
      return lists[slot];
    }
    if (slot < tileStart || slot >= tileEnd) {
      fillTile(range, slot);
    }
    return tile[slot - tileStart];
  }

  private void fillTile(RangeRows range, int first) {
    int width = Math.min(TILE, range.first + range.count - first);
    int rows = range.rows.size();
    for (int j = 0; j < width; j++) {
      tile[j] = memory.grow(tile[j], size(first + j));
      System.arraycopy(lists[first + j], 0, tile[j], rows, sizes[first + j]);
    }
    // Four rows at a time, so that each list is fetched less often.
    int offset = first - range.first;
    int i = 0;
    for (; i + 4 <= rows; i += 4) {
      long[] a = range.rows.get(i);
      long[] b = range.rows.get(i + 1);
      long[] c = range.rows.get(i + 2);
      long[] d = range.rows.get(i + 3);
      for (int j = 0; j < width; j++) {
        long[] list = tile[j];
        list[i] = a[offset + j];
        list[i + 1] = b[offset + j];
        list[i + 2] = c[offset + j];
        list[i + 3] = d[offset + j];
      }
    }
    for (; i < rows; i++) {
      for (int j = 0; j < width; j++) {
        tile[j][i] = range.rows.get(i)[offset + j];
      }
    }
    tileStart = first;
    tileEnd = first + width;
  }
}
