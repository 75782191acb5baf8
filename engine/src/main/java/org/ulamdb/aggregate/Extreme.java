package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.BitSet;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Type.Storage;
import org.ulamdb.bundle.Vector;

/**
 * The least or greatest of longs or doubles. A slot holds the least {@link Ordering#code} so far,
 * of the complements if the greatest is wanted.
 */
final class Extreme extends Accumulator {
  private static final long EMPTY = Long.MAX_VALUE;

  private final Memory memory;
  private final long flip;
  private long[] codes = {};

  /** The rare slots that were given the one value whose code looks like no value. */
  private final BitSet atLimit = new BitSet();

  Extreme(boolean greatest, Memory memory) {
    this.memory = memory;
    flip = greatest ? -1 : 0;
  }

  @Override
  public void grow(int slots) {
    int old = codes.length;
    codes = memory.grow(codes, slots);
    Arrays.fill(codes, old, codes.length, EMPTY);
  }

  @Override
  void clear(int slot) {
    codes[slot] = EMPTY;
    atLimit.clear(slot);
  }

  @Override
  void update(int slot, Vector[] arguments, int position) {
    offer(slot, Ordering.code(arguments[0], position));
  }

  @Override
  public void addRange(int first, Vector[] arguments, int count) {
    Vector values = arguments[0];
    for (int i = 0; i < count; i++) {
      if (!values.isNull(i)) {
        offer(first + i, Ordering.code(values, i));
      }
    }
  }

  @Override
  public void addEach(int[] slots, Vector[] arguments, int count) {
    Vector values = arguments[0];
    for (int i = 0; i < count; i++) {
      if (!values.isNull(i)) {
        offer(slots[i], Ordering.code(values, i));
      }
    }
  }

  private void offer(int slot, long code) {
    codes[slot] = Math.min(codes[slot], code ^ flip);
    if ((code ^ flip) == EMPTY) {
      atLimit.set(slot);
    }
  }

  @Override
  public void finish(int slot, Vector result, int position) {
    if (codes[slot] == EMPTY && !atLimit.get(slot)) {
      result.setNull(position);
    } else if (result.type().storage() == Storage.DOUBLE) {
      result.doubles()[position] = Ordering.decode(codes[slot] ^ flip);
    } else {
      result.longs()[position] = codes[slot] ^ flip;
    }
  }
}
