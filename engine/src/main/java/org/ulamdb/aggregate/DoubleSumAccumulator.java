package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The accumulator of SUM of doubles.
 *
 * <p>A slot with no rows holds -0.0, so nothing else has to record that a row came. Only -0.0 plus
 * -0.0 gives -0.0 again, and adding 0.0 to each value first rules that out.
 */
final class DoubleSumAccumulator extends SumAccumulator {
  private static final double EMPTY = -0.0;

  private final MemoryAccount memory;
  private final FilledRange filled = new FilledRange();
  private double[] sums = {};
  private double[] scratch = {};

  DoubleSumAccumulator(MemoryAccount memory) {
    this.memory = memory;
  }

  @Override
  public void grow(int slots) {
    int old = sums.length;
    sums = memory.grow(sums, slots);
    Arrays.fill(sums, old, sums.length, EMPTY);
  }

  @Override
  public void clear(int slot) {
    sums[slot] = EMPTY;
    filled.clear();
  }

  @Override
  public void clearAll(int slots) {
    Arrays.fill(sums, 0, slots, EMPTY);
    filled.clear();
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    sums[slot] += arguments[0].getDouble(position) + 0.0;
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    ColumnVector argument = arguments[0];
    double[] totals = sums;
    double[] values = argument.doubles();
    if (argument.hasNulls()) {
      super.addRange(first, arguments, count);
      return;
    }
    filled.set(first, count);
    if (argument.isConstant()) {
      double value = values[0] + 0.0;
      for (int slot = first; slot < first + count; slot++) {
        totals[slot] += value;
      }
    } else if (first == 0) {
      add(values, totals, count);
    } else {
      // The compiler vectorises a loop only if it can see that both arrays have the same index.
      scratch = memory.grow(scratch, count);
      System.arraycopy(totals, first, scratch, 0, count);
      add(values, scratch, count);
      System.arraycopy(scratch, 0, totals, first, count);
    }
  }

  private static void add(double[] values, double[] totals, int count) {
    for (int i = 0; i < count; i++) {
      totals[i] += values[i] + 0.0;
    }
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addEach(slots, arguments, count);
      return;
    }
    double[] values = arguments[0].doubles();
    double[] totals = sums;
    if (arguments[0].isConstant()) {
      double value = values[0] + 0.0;
      for (int i = 0; i < count; i++) {
        totals[slots[i]] += value;
      }
    } else {
      for (int i = 0; i < count; i++) {
        totals[slots[i]] += values[i] + 0.0;
      }
    }
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    DoubleSumAccumulator other = (DoubleSumAccumulator) later;
    sums[slot] += other.sums[laterSlot];
  }

  @Override
  public void mergeAll(MergeableAccumulator later, int slots) {
    DoubleSumAccumulator other = (DoubleSumAccumulator) later;
    double[] totals = sums;
    double[] others = other.sums;
    for (int i = 0; i < slots; i++) {
      totals[i] += others[i];
    }
    if (other.filled.covers(0, slots)) {
      filled.set(0, slots);
    }
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    if (Double.doubleToRawLongBits(sums[slot]) == Double.doubleToRawLongBits(EMPTY)) {
      result.setNull(position);
    } else {
      result.doubles()[position] = sums[slot];
    }
  }

  @Override
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    double[] values = result.doubles();
    for (int i = 0; i < count; i++) {
      values[i] = sums[slots[i]];
      if (Double.doubleToRawLongBits(values[i]) == Double.doubleToRawLongBits(EMPTY)) {
        result.setNull(i);
      }
    }
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    double[] values = result.doubles();
    System.arraycopy(sums, first, values, 0, count);
    if (filled.covers(first, count)) {
      return;
    }
    for (int i = 0; i < count; i++) {
      if (Double.doubleToRawLongBits(values[i]) == Double.doubleToRawLongBits(EMPTY)) {
        result.setNull(i);
      }
    }
  }

  @Override
  double total(int slot) {
    return sums[slot];
  }

  @Override
  void totals(int first, int count, double[] totals) {
    System.arraycopy(sums, first, totals, 0, count);
  }
}
