package org.ulamdb.aggregate.window;

import org.ulamdb.bundle.ColumnVector;

/** ROW_NUMBER. Over bundles it is a running count in each world. */
final class RowNumberKernel implements WindowKernel {
  @Override
  public void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    for (int row = 0; row < partition.size(); row++) {
      result.longs()[row] = row + 1L;
    }
  }

  @Override
  public boolean applyToBundles(
      WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    long[] counts = new long[rows.lanes()];
    for (int row = 0; row < partition.size(); row++) {
      int size = rows.size(row);
      partition.poll(size);
      int[] lanes = rows.lanesOf(row);
      long[] numbers = buffer.reset(size).longs();
      for (int i = 0; i < size; i++) {
        numbers[i] = ++counts[lanes[i]];
      }
      rows.put(row, buffer);
    }
    return true;
  }
}
