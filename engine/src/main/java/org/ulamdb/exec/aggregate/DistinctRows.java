package org.ulamdb.exec.aggregate;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyProbe;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;

/**
 * The rows that each slot of an aggregate with DISTINCT has had. The first few different rows get
 * numbers, and a bit for each slot, which stays in the cache. The rest are hashed with their slots.
 */
final class DistinctRows {
  private static final int MOST_NUMBERED = 1024;

  /** With more slots, a row's bits would be mostly unused. */
  private static final int MOST_SLOTS = 1 << 16;

  private final MemoryAccount memory;
  private final KeyTable numbered;
  private final KeyProbe probe;
  private final KeyTable others;
  private final ColumnVector[] slotAndValues;

  /** By number, a bit for each slot. */
  private long[][] seen = {};

  private int slotCount;

  /** Takes the types of a slot and then of the values. */
  DistinctRows(List<DataType> types, MemoryAccount memory) {
    this.memory = memory;
    numbered = new KeyTable(types.subList(1, types.size()), memory);
    probe = new KeyProbe(numbered);
    others = new KeyTable(types, memory);
    slotAndValues = ColumnVector.allocate(types);
  }

  void grow(int slots) {
    slotCount = slots;
  }

  void clear() {
    for (int number = 0; number < numbered.size(); number++) {
      Arrays.fill(seen[number], 0);
    }
    others.clear(others.size());
  }

  /** Adds the rows at some of {@code count} positions, and keeps the positions of the new ones. */
  void keepNew(ColumnVector[] values, int[] slots, int count, SelectionVector positions) {
    int[] numbers = probe.findAll(values, count);
    int[] kept = positions.values();
    int next = 0;
    for (int i = 0; i < positions.size(); i++) {
      int position = kept[i];
      int number =
          numbers[position] == KeyTable.ABSENT ? number(values, position) : numbers[position];
      kept[next] = position;
      next +=
          number == KeyTable.ABSENT
              ? addOther(values, position, slots[position])
              : mark(number, slots[position]);
    }
    positions.write(next);
  }

  /** Once there is no room for numbers there never is again, so no row is in both places. */
  private int number(ColumnVector[] values, int position) {
    if (numbered.size() == MOST_NUMBERED || slotCount > MOST_SLOTS) {
      return numbered.find(values, position);
    }
    int number = numbered.add(values, position);
    seen = memory.grow(seen, number + 1L);
    if (seen[number] == null) {
      seen[number] = new long[0];
    }
    return number;
  }

  /** 1 if the slot has not had the row, and else 0. */
  private int mark(int number, int slot) {
    int word = slot / Long.SIZE;
    if (word >= seen[number].length) {
      seen[number] = memory.grow(seen[number], word + 1L);
    }
    long before = seen[number][word];
    seen[number][word] = before | 1L << slot;
    return (int) (~before >>> slot) & 1;
  }

  private int addOther(ColumnVector[] values, int position, int slot) {
    slotAndValues[0].resetConstant().longs()[0] = slot;
    System.arraycopy(values, 0, slotAndValues, 1, values.length);
    return others.addIfAbsent(slotAndValues, position) ? 1 : 0;
  }
}
