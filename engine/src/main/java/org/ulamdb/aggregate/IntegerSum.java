package org.ulamdb.aggregate;

import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Vector;
import org.ulamdb.spi.UlamException;

/** The exact sum of integers. Only the result must fit a BIGINT, not the sums on the way. */
final class IntegerSum extends Sum {
  private final Memory memory;
  private final Count rows;
  private long[] sums = {};

  /** The multiples of 2^64 that the sums have lost. It grows only when one wraps around. */
  private long[] carries = {};

  IntegerSum(Memory memory) {
    this.memory = memory;
    rows = new Count(memory);
  }

  @Override
  public void grow(int slots) {
    sums = memory.grow(sums, slots);
    rows.grow(slots);
  }

  @Override
  void clear(int slot) {
    sums[slot] = 0;
    rows.clear(slot);
    if (slot < carries.length) {
      carries[slot] = 0;
    }
  }

  @Override
  void update(int slot, Vector[] arguments, int position) {
    increase(slot, arguments[0].getLong(position));
    rows.update(slot, arguments, position);
  }

  @Override
  public void addRange(int first, Vector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
      return;
    }
    long[] values = arguments[0].longs();
    int mask = indexMask(arguments[0]);
    for (int i = 0; i < count; i++) {
      increase(first + i, values[i & mask]);
    }
    rows.addRange(first, arguments, count);
  }

  @Override
  public void addEach(int[] slots, Vector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addEach(slots, arguments, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      update(slots[i], arguments, i);
    }
  }

  private void increase(int slot, long value) {
    long before = sums[slot];
    long after = before + value;
    sums[slot] = after;
    if (((before ^ after) & (value ^ after)) < 0) {
      carries = memory.grow(carries, slot + 1L);
      carries[slot] += Long.signum(value);
    }
  }

  @Override
  void finish(int slot, Vector result, int position) {
    if (rows.get(slot) == 0) {
      result.setNull(position);
    } else if (carry(slot) == 0) {
      result.longs()[position] = sums[slot];
    } else {
      throw UlamException.invalidData(
          "The sum is out of range for BIGINT. Cast its argument to DOUBLE.");
    }
  }

  @Override
  double total(int slot) {
    return carry(slot) * 0x1p64 + sums[slot];
  }

  private long carry(int slot) {
    return slot < carries.length ? carries[slot] : 0;
  }
}
