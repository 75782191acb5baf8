package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/** The accumulator of PRODUCT, over doubles. */
final class ProductAccumulator extends MergeableAccumulator {
  private final MemoryAccount memory;
  private final CountAccumulator rows;
  private double[] products = {};

  ProductAccumulator(MemoryAccount memory) {
    this.memory = memory;
    rows = new CountAccumulator(memory);
  }

  @Override
  public void grow(int slots) {
    int old = products.length;
    products = memory.grow(products, slots);
    Arrays.fill(products, old, products.length, 1);
    rows.grow(slots);
  }

  @Override
  public void clear(int slot) {
    products[slot] = 1;
    rows.clear(slot);
  }

  @Override
  public void clearAll(int slots) {
    Arrays.fill(products, 0, slots, 1);
    rows.clearAll(slots);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    products[slot] *= arguments[0].getDouble(position);
    rows.update(slot, arguments, position);
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
      return;
    }
    double[] values = arguments[0].doubles();
    int mask = indexMask(arguments[0]);
    if (first == 0 && mask != 0) {
      multiply(products, values, count);
    } else {
      for (int i = 0; i < count; i++) {
        products[first + i] *= values[i & mask];
      }
    }
    rows.addRange(first, arguments, count);
  }

  private static void multiply(double[] products, double[] factors, int count) {
    for (int i = 0; i < count; i++) {
      products[i] *= factors[i];
    }
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    ProductAccumulator other = (ProductAccumulator) later;
    products[slot] *= other.products[laterSlot];
    rows.merge(slot, other.rows, laterSlot);
  }

  @Override
  public void mergeAll(MergeableAccumulator later, int slots) {
    ProductAccumulator other = (ProductAccumulator) later;
    multiply(products, other.products, slots);
    rows.mergeAll(other.rows, slots);
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    if (rows.get(slot) == 0) {
      result.setNull(position);
    } else {
      result.doubles()[position] = products[slot];
    }
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    if (rows.commonCount(first, count) > 0) {
      System.arraycopy(products, first, result.doubles(), 0, count);
    } else {
      super.finishRange(first, count, result, poll);
    }
  }
}
