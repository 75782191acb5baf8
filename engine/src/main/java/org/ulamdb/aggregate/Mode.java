package org.ulamdb.aggregate;

import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Sorter;
import org.ulamdb.bundle.Vector;

/** The accumulator of MODE, the most frequent value. The one that came first wins a tie. */
final class Mode extends ValueLists {
  private final Sorter sorter;

  Mode(Memory memory) {
    super(memory);
    sorter = new Sorter(memory);
  }

  @Override
  void summarize(Vector values, int count, Vector result, int position) {
    int[] order = sorter.sort(count, Sorter.Key.ascending(values));
    int best = 0;
    int most = 0;
    int start = 0;
    for (int end = 1; end <= count; end++) {
      if (end == count || Ordering.compare(values, order[start], values, order[end]) != 0) {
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
