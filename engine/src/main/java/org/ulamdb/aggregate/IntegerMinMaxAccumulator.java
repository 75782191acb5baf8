package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;

/**
 * The accumulator of MIN and MAX of longs. The greatest is found as the least of the complements.
 */
final class IntegerMinMaxAccumulator extends MergeableAccumulator {
  private static final long EMPTY = Long.MAX_VALUE;

  private final MemoryAccount memory;
  private final long flip;
  private final FilledRange filled = new FilledRange();
  private long[] least = {};
  private long[] scratch = {};

  /** The rare slots that were given the one value that looks like no value. */
  private final BitSet atLimit = new BitSet();

  IntegerMinMaxAccumulator(boolean greatest, MemoryAccount memory) {
    this.memory = memory;
    flip = greatest ? -1 : 0;
  }

  @Override
  public void grow(int slots) {
    int old = least.length;
    least = memory.grow(least, slots);
    Arrays.fill(least, old, least.length, EMPTY);
  }

  @Override
  public void clear(int slot) {
    least[slot] = EMPTY;
    atLimit.clear(slot);
    filled.clear();
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    long value = arguments[0].getLong(position) ^ flip;
    least[slot] = Math.min(least[slot], value);
    if (value == EMPTY) {
      atLimit.set(slot);
    }
  }

  @Override
  public void clearAll(int slots) {
    Arrays.fill(least, 0, slots, EMPTY);
    atLimit.clear(0, slots);
    filled.clear();
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls() || arguments[0].isConstant()) {
      super.addRange(first, arguments, count);
      return;
    }
    if (first == 0) {
      lower(least, arguments[0].longs(), flip, count);
    } else {
      // The compiler vectorises a loop only if it can see that all arrays have the same index.
      scratch = memory.grow(scratch, count);
      System.arraycopy(least, first, scratch, 0, count);
      lower(scratch, arguments[0].longs(), flip, count);
      System.arraycopy(scratch, 0, least, first, count);
    }
    if (!filled.covers(first, count)) {
      int end = first + count;
      for (int i = nextEmpty(least, first, end); i < end; i = nextEmpty(least, i + 1, end)) {
        atLimit.set(i);
      }
      filled.set(first, count);
    }
  }

  private static int nextEmpty(long[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (values[i] == EMPTY) {
        return i;
      }
    }
    return to;
  }

  private static void lower(long[] least, long[] values, long flip, int count) {
    for (int i = 0; i < count; i++) {
      long value = values[i] ^ flip;
      least[i] += (value - least[i]) & ValueOrder.lessMask(value, least[i]);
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
      long value = values[i & mask] ^ flip;
      long old = least[slots[i]];
      least[slots[i]] = old + ((value - old) & ValueOrder.lessMask(value, old));
      if (value == EMPTY) {
        atLimit.set(slots[i]);
      }
    }
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    long[] values = result.longs();
    System.arraycopy(least, first, values, 0, count);
    int unknown = filled.covers(first, count) ? count : 0;
    for (int i = nextEmpty(values, unknown, count);
        i < count;
        i = nextEmpty(values, i + 1, count)) {
      if (!atLimit.get(first + i)) {
        result.setNull(i);
      }
    }
    for (int i = 0; i < count; i++) {
      values[i] ^= flip;
    }
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    IntegerMinMaxAccumulator other = (IntegerMinMaxAccumulator) later;
    least[slot] = Math.min(least[slot], other.least[laterSlot]);
    if (other.atLimit.get(laterSlot)) {
      atLimit.set(slot);
    }
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    if (least[slot] == EMPTY && !atLimit.get(slot)) {
      result.setNull(position);
    } else {
      result.longs()[position] = least[slot] ^ flip;
    }
  }
}
