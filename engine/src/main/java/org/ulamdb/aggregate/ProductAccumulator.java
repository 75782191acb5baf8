package org.ulamdb.aggregate;

import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/** The accumulator of PRODUCT, over doubles. */
final class ProductAccumulator extends DoubleStateAccumulator {
  ProductAccumulator(MemoryAccount memory) {
    super(2, memory);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    multiply(2 * slot, arguments[0].getDouble(position));
  }

  private void multiply(int start, double factor) {
    states[start + 1] = states[start]++ == 0 ? factor : states[start + 1] * factor;
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
      return;
    }
    double[] values = arguments[0].doubles();
    int mask = indexMask(arguments[0]);
    for (int i = 0; i < count; i++) {
      multiply(2 * (first + i), values[i & mask]);
    }
  }

  @Override
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    double[] values = result.doubles();
    for (int i = 0; i < count; i++) {
      values[i] = states[2 * slots[i] + 1];
      if (states[2 * slots[i]] == 0) {
        result.setNull(i);
      }
    }
  }

  @Override
  void merge(int start, double[] other) {
    states[start] += other[0];
    states[start + 1] *= other[1];
  }

  @Override
  boolean isDefined(int start) {
    return true;
  }

  @Override
  double value(int start) {
    return states[start + 1];
  }
}
