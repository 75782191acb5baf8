package org.ulamdb.aggregate;

import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;

/** The accumulator of MAD: the median of the distances of doubles from their median. */
final class MedianDeviationAccumulator extends QuantileAccumulator {
  private final MemoryAccount memory;
  private long[] distances = {};

  MedianDeviationAccumulator(MemoryAccount memory) {
    super(true, memory);
    this.memory = memory;
  }

  @Override
  void summarize(long[] values, int count, ColumnVector result, int position) {
    super.summarize(values, count, result, position);
    double median = result.getDouble(position);
    distances = memory.grow(distances, count);
    for (int i = 0; i < count; i++) {
      distances[i] = ValueOrder.code(Math.abs(ValueOrder.decode(values[i]) - median));
    }
    super.summarize(distances, count, result, position);
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    finishEach(range(first, count), count, result, poll);
  }
}
