package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The accumulator of MIN and MAX of doubles. The greatest is found as the least of the negatives.
 * NaN, which SQL puts above all numbers, and the infinity that marks an empty slot are recorded
 * apart from the other values.
 */
final class DoubleMinMaxAccumulator extends MergeableAccumulator {
  private static final double EMPTY = Double.POSITIVE_INFINITY;

  private final MemoryAccount memory;
  private final double sign;
  private final BitSet hasInfinity = new BitSet();
  private final BitSet hasNaN = new BitSet();
  private final FilledRange filled = new FilledRange();
  private double[] least = {};
  private double[] scratch = {};
  private double[] zeros = {};

  DoubleMinMaxAccumulator(boolean greatest, MemoryAccount memory) {
    this.memory = memory;
    sign = greatest ? -1 : 1;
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
    hasInfinity.clear(slot);
    hasNaN.clear(slot);
    filled.clear();
  }

  @Override
  public void clearAll(int slots) {
    Arrays.fill(least, 0, slots, EMPTY);
    hasInfinity.clear(0, slots);
    hasNaN.clear(0, slots);
    filled.clear();
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    offer(slot, sign * arguments[0].getDouble(position));
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls() || arguments[0].isConstant()) {
      super.addRange(first, arguments, count);
      return;
    }
    double[] values = arguments[0].doubles();
    if (!areFinite(values, count)) {
      for (int i = 0; i < count; i++) {
        offer(first + i, sign * values[i]);
      }
      return;
    }
    filled.set(first, count);
    if (first == 0) {
      lower(least, values, sign, count);
    } else {
      // The compiler vectorises a loop only if it can see that all arrays have the same index.
      System.arraycopy(least, first, scratch, 0, count);
      lower(scratch, values, sign, count);
      System.arraycopy(scratch, 0, least, first, count);
    }
  }

  private static void lower(double[] least, double[] values, double sign, int count) {
    for (int i = 0; i < count; i++) {
      least[i] = Math.min(least[i], sign * values[i]);
    }
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addEach(slots, arguments, count);
      return;
    }
    double[] values = arguments[0].doubles();
    int mask = indexMask(arguments[0]);
    for (int i = 0; i < count; i++) {
      offer(slots[i], sign * values[i & mask]);
    }
  }

  /** Only for a finite x is 0x zero. Leaves room for the values in {@link #scratch}. */
  private boolean areFinite(double[] values, int count) {
    scratch = memory.grow(scratch, count);
    zeros = memory.grow(zeros, count);
    double[] products = scratch;
    for (int i = 0; i < count; i++) {
      products[i] = values[i] * 0 + 0.0;
    }
    return Arrays.equals(products, 0, count, zeros, 0, count);
  }

  private void offer(int slot, double value) {
    if (value < EMPTY) {
      least[slot] = Math.min(least[slot], value);
    } else {
      (Double.isNaN(value) ? hasNaN : hasInfinity).set(slot);
    }
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    DoubleMinMaxAccumulator other = (DoubleMinMaxAccumulator) later;
    least[slot] = Math.min(least[slot], other.least[laterSlot]);
    if (other.hasInfinity.get(laterSlot)) {
      hasInfinity.set(slot);
    }
    if (other.hasNaN.get(laterSlot)) {
      hasNaN.set(slot);
    }
  }

  @Override
  public void mergeAll(MergeableAccumulator later, int slots) {
    DoubleMinMaxAccumulator other = (DoubleMinMaxAccumulator) later;
    lower(least, other.least, 1, slots);
    hasInfinity.or(other.hasInfinity.get(0, slots));
    hasNaN.or(other.hasNaN.get(0, slots));
    if (other.filled.covers(0, slots)) {
      filled.set(0, slots);
    }
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    if (!hasNaN.isEmpty() || !filled.covers(first, count)) {
      super.finishRange(first, count, result, poll);
      return;
    }
    double[] values = result.doubles();
    System.arraycopy(least, first, values, 0, count);
    for (int i = 0; i < count; i++) {
      values[i] *= sign;
    }
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    boolean hasNumber = least[slot] < EMPTY || hasInfinity.get(slot);
    if (hasNaN.get(slot) && (sign < 0 || !hasNumber)) {
      result.doubles()[position] = Double.NaN;
    } else if (hasNumber) {
      result.doubles()[position] = sign * least[slot];
    } else {
      result.setNull(position);
    }
  }

  @Override
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    if (!hasNaN.isEmpty()) {
      super.finishEach(slots, count, result, poll);
      return;
    }
    double[] values = result.doubles();
    for (int i = 0; i < count; i++) {
      values[i] = sign * least[slots[i]];
    }
    if (!areFinite(values, count)) {
      super.finishEach(slots, count, result, poll);
    }
  }
}
