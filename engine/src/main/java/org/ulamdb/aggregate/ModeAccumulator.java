package org.ulamdb.aggregate;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.VectorSorter;

/** The accumulator of MODE, the most frequent value. The one that came first wins a tie. */
final class ModeAccumulator extends HolisticAccumulator {
  private final VectorSorter sorter;

  ModeAccumulator(MemoryAccount memory) {
    super(memory);
    sorter = new VectorSorter(memory);
  }

  @Override
  void summarize(ColumnVector values, int count, ColumnVector result, int position) {
    int[] order = sorter.sort(count, VectorSorter.Key.ascending(values));
    int best = 0;
    int most = 0;
    int start = 0;
    for (int end = 1; end <= count; end++) {
      if (end == count || ValueOrder.compare(values, order[start], values, order[end]) != 0) {
        if (end - start > most || (end - start == most && order[start] < best)) {
          best = order[start];
          most = end - start;
        }
        start = end;
      }
    }
    result.set(position, values, best);
  }
}
