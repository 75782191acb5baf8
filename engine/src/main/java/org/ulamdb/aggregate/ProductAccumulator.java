package org.ulamdb.aggregate;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/** The accumulator of PRODUCT, over doubles. */
final class ProductAccumulator extends DoubleStateAccumulator {
  ProductAccumulator(MemoryAccount memory) {
    super(2, memory);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    int start = slot * width;
    double before = states[start]++ == 0 ? 1 : states[start + 1];
    states[start + 1] = before * arguments[0].getDouble(position);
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
