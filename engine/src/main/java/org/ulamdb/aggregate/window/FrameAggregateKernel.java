package org.ulamdb.aggregate.window;

import org.jspecify.annotations.Nullable;
import org.ulamdb.aggregate.Accumulator;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;

/**
 * An aggregate over each row's frame. A frame that contains the one before it only adds the new
 * rows, which makes running and whole-partition frames linear. Any other starts afresh, because
 * taking rows out of a sum again would let rounding errors pile up.
 */
final class FrameAggregateKernel implements WindowKernel {
  private final Accumulator accumulator;
  private final boolean orderSensitive;
  private final @Nullable KeyTable seen;

  FrameAggregateKernel(ResolvedAggregate call, boolean distinct, MemoryAccount memory) {
    accumulator = call.accumulator().apply(memory);
    accumulator.grow(1);
    orderSensitive = call.orderSensitive();
    seen = distinct ? new KeyTable(call.parameters(), memory) : null;
  }

  @Override
  public void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    int size = partition.size();
    // Frames that all reach the last row grow when they are taken backwards.
    boolean backwards = !orderSensitive && partition.frameEnd(0) == size;
    int from = 0;
    int to = 0;
    for (int i = 0; i < size; i++) {
      int row = backwards ? size - 1 - i : i;
      int start = partition.frameStart(row);
      int end = Math.max(start, partition.frameEnd(row));
      if (i > 0 && start == from && end == to) {
        result.set(row, result, backwards ? row + 1 : row - 1);
        continue;
      }
      if (i == 0 || start > from || end < to) {
        restart(end - start);
        from = start;
        to = start;
      }
      add(arguments, start, from);
      add(arguments, to, end);
      partition.poll(end - start);
      from = start;
      to = end;
      accumulator.finish(0, result, row);
    }
  }

  private void restart(int expectedRows) {
    accumulator.clear(0);
    if (seen != null) {
      seen.clear(expectedRows);
    }
  }

  private void add(ColumnVector[] arguments, int from, int to) {
    for (int row = from; row < to; row++) {
      if (seen == null || seen.addIfAbsent(arguments, row)) {
        accumulator.add(0, arguments, row);
      }
    }
  }
}
