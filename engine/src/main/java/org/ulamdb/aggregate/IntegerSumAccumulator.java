package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.spi.UlamException;

/**
 * The accumulator of SUM of integers, which is exact. Only the result must fit a BIGINT, not the
 * sums on the way.
 */
final class IntegerSumAccumulator extends SumAccumulator {
  private static final int SIGN = Long.SIZE - 1;
  private static final long SAFE = 1L << 61;

  private final MemoryAccount memory;
  private final boolean narrow;
  private final CountAccumulator rows;
  private long[] sums = {};

  /** The multiples of 2^64 that the sums have lost. It grows only when it is needed. */
  private long[] carries = {};

  /** No sum is larger. While that is far from overflow, narrow integers need no checks. */
  private long bound;

  IntegerSumAccumulator(DataType type, MemoryAccount memory) {
    this.memory = memory;
    narrow = !type.equals(DataType.BIGINT);
    rows = new CountAccumulator(memory);
  }

  @Override
  public void grow(int slots) {
    sums = memory.grow(sums, slots);
    rows.grow(slots);
  }

  @Override
  public void clear(int slot) {
    sums[slot] = 0;
    rows.clear(slot);
    if (slot < carries.length) {
      carries[slot] = 0;
    }
  }

  @Override
  public void clearAll(int slots) {
    Arrays.fill(sums, 0, slots, 0);
    rows.clearAll(slots);
    Arrays.fill(carries, 0, Math.min(slots, carries.length), 0);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    increase(slot, arguments[0].getLong(position));
    rows.update(slot, arguments, position);
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
      return;
    }
    long[] values = arguments[0].longs();
    int mask = indexMask(arguments[0]);
    if (mask != 0 && bound < SAFE && (narrow || areNarrow(values, count))) {
      bound += 1L << Integer.SIZE;
      add(sums, first, values, count);
    } else if (mask != 0 && first == 0) {
      bound = SAFE;
      carries = memory.grow(carries, count);
      addWithCarries(sums, carries, values, count);
    } else {
      for (int i = 0; i < count; i++) {
        increase(first + i, values[i & mask]);
      }
    }
    rows.addRange(first, arguments, count);
  }

  private static boolean areNarrow(long[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (values[i] != (int) values[i]) {
        return false;
      }
    }
    return true;
  }

  /** As {@link #increase}, without the branch that would keep it from being vectorised. */
  private static void addWithCarries(long[] totals, long[] carries, long[] values, int count) {
    for (int i = 0; i < count; i++) {
      long before = totals[i];
      long value = values[i];
      long after = before + value;
      totals[i] = after;
      carries[i] += ((~(before | value) & after) >>> SIGN) - ((before & value & ~after) >>> SIGN);
    }
  }

  private static void add(long[] totals, int first, long[] values, int count) {
    if (first == 0) {
      // The compiler vectorises a loop only if it can see that both arrays have the same index.
      for (int i = 0; i < count; i++) {
        totals[i] += values[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        totals[first + i] += values[i];
      }
    }
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addEach(slots, arguments, count);
      return;
    }
    long[] values = arguments[0].longs();
    int mask = indexMask(arguments[0]);
    for (int i = 0; i < count; i++) {
      increase(slots[i], values[i & mask]);
    }
    rows.addEach(slots, arguments, count);
  }

  private void increase(int slot, long value) {
    long before = sums[slot];
    long after = before + value;
    sums[slot] = after;
    bound |= after ^ (after >> SIGN);
    if (((before ^ after) & (value ^ after)) < 0) {
      addCarry(slot, Long.signum(value));
    }
  }

  private void addCarry(int slot, long carry) {
    carries = memory.grow(carries, slot + 1L);
    carries[slot] += carry;
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    IntegerSumAccumulator other = (IntegerSumAccumulator) later;
    increase(slot, other.sums[laterSlot]);
    if (other.carry(laterSlot) != 0) {
      addCarry(slot, other.carry(laterSlot));
    }
    rows.merge(slot, other.rows, laterSlot);
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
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
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    long[] values = result.longs();
    long lost = 0;
    for (int i = 0; i < count; i++) {
      values[i] = sums[slots[i]];
      lost |= carry(slots[i]);
    }
    if (lost != 0 || !rows.allHaveRows(slots, count)) {
      super.finishEach(slots, count, result, poll);
    }
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    if (carries.length == 0 && rows.commonCount(first, count) > 0) {
      System.arraycopy(sums, first, result.longs(), 0, count);
    } else {
      super.finishRange(first, count, result, poll);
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
