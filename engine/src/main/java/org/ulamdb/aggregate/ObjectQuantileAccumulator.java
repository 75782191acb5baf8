package org.ulamdb.aggregate;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.VectorSorter;

/** SQL's PERCENTILE_DISC of texts, decimals and arrays. Without a fraction it is the median. */
final class ObjectQuantileAccumulator extends HolisticAccumulator {
  private final VectorSorter sorter;

  ObjectQuantileAccumulator(MemoryAccount memory) {
    super(memory);
    sorter = new VectorSorter(memory);
  }

  @Override
  void summarize(ColumnVector values, int count, ColumnVector result, int position) {
    int[] order = sorter.sort(count, VectorSorter.Key.ascending(values));
    result.set(position, values, order[QuantileLevel.index((Number) settingOr(0.5), count)]);
  }
}
