package org.ulamdb.aggregate;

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

  private final MemoryAccount memory;
  private long[][] lists = {};
  private int[] sizes = {};
  private @Nullable RangeRows[] rowsOf = {};
  private long[] gathered = {};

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

  /** Clears the slots below one, which are all that have values. */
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
    Arrays.fill(rowsOf, range.first, range.first + range.count, null);
    memory.reserve(-(long) range.rows.size() * range.count * Long.BYTES);
  }

  void add(int slot, long value) {
    int size = sizes[slot]++;
    if (size == lists[slot].length) {
      lists[slot] = memory.grow(lists[slot], Math.max(FIRST_LENGTH, 2L * size));
    }
    lists[slot][size] = value;
  }

  /** Adds value i to slot {@code first + i}. */
  void addRange(int first, long[] values, int count) {
    RangeRows range = rowsOf[first];
    if (range == null
        && count >= LONG_RANGE
        && Arrays.stream(rowsOf, first, first + count).allMatch(Objects::isNull)) {
      range = new RangeRows(first, count, new ArrayList<>());
      Arrays.fill(rowsOf, first, first + count, range);
    }
    if (range != null && range.first == first && range.count == count) {
      memory.reserve((long) count * Long.BYTES);
      range.rows.add(Arrays.copyOf(values, count));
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

  /** A slot's values, in an array that is valid until the next call and must not be changed. */
  long[] of(int slot) {
    RangeRows range = rowsOf[slot];
    if (range == null) {
      return lists[slot];
    }
    long[] values = memory.grow(gathered, size(slot));
    gathered = values;
    List<long[]> rows = range.rows;
    int column = slot - range.first;
    for (int i = 0; i < rows.size(); i++) {
      values[i] = rows.get(i)[column];
    }
    System.arraycopy(lists[slot], 0, values, rows.size(), sizes[slot]);
    return values;
  }
}
