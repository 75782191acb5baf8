package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.BitSet;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The accumulator of MIN and MAX of longs. The greatest is found as the least of the complements.
 */
final class IntegerMinMaxAccumulator extends MergeableAccumulator {
  private static final long EMPTY = Long.MAX_VALUE;

  private final MemoryAccount memory;
  private final long flip;
  private long[] least = {};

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
