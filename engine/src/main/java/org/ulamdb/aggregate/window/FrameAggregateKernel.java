package org.ulamdb.aggregate.window;

import java.util.function.IntConsumer;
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

  /** The accumulator's slots, with the rows that go in and the results that come out. */
  private interface FrameState {
    void restart(int expectedRows);

    void add(int row);

    /** Writes a row's result, whose frame may be that of the row written before. */
    void finish(int row, int previous, boolean sameFrame);
  }

  @Override
  public void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    slide(partition, new InOneWorld(arguments, result));
  }

  @Override
  public boolean applyToBundles(
      WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    if (seen != null) {
      return false;
    }
    accumulator.grow(rows.lanes());
    slide(partition, new InAllWorlds(partition, rows, buffer));
    return true;
  }

  /** A frame's rows are added in one order, whatever came before, so both states round alike. */
  private void slide(WindowPartition partition, FrameState state) {
    int size = partition.size();
    // Frames that all reach the last row grow when they are taken backwards.
    boolean backwards = !orderSensitive && partition.framesShrink();
    int from = 0;
    int to = 0;
    for (int i = 0; i < size; i++) {
      int row = backwards ? size - 1 - i : i;
      int start = partition.frameStart(row);
      int end = Math.max(start, partition.frameEnd(row));
      boolean sameFrame = i > 0 && start == from && end == to;
      if (i == 0 || start > from || end < to) {
        state.restart(end - start);
        from = backwards ? end : start;
        to = from;
      }
      partition.poll(from - start + end - to);
      while (from > start) {
        state.add(--from);
      }
      while (to < end) {
        state.add(to++);
      }
      state.finish(row, backwards ? row + 1 : row - 1, sameFrame);
    }
  }

  private final class InOneWorld implements FrameState {
    private final ColumnVector[] arguments;
    private final ColumnVector result;

    InOneWorld(ColumnVector[] arguments, ColumnVector result) {
      this.arguments = arguments;
      this.result = result;
    }

    @Override
    public void restart(int expectedRows) {
      accumulator.clear(0);
      if (seen != null) {
        seen.clear(expectedRows);
      }
    }

    @Override
    public void add(int row) {
      if (seen == null || seen.addIfAbsent(arguments, row)) {
        accumulator.add(0, arguments, row);
      }
    }

    @Override
    public void finish(int row, int previous, boolean sameFrame) {
      if (sameFrame) {
        result.set(row, result, previous);
      } else {
        accumulator.finish(0, result, row);
      }
    }
  }

  private final class InAllWorlds implements FrameState {
    private final IntConsumer poll;
    private final OrderedBundles rows;
    private final ColumnVector buffer;

    InAllWorlds(WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
      poll = partition::poll;
      this.rows = rows;
      this.buffer = buffer;
    }

    @Override
    public void restart(int expectedRows) {
      accumulator.clearAll(rows.lanes());
    }

    @Override
    public void add(int row) {
      int size = rows.size(row);
      poll.accept(size);
      if (size == rows.lanes()) {
        accumulator.addRange(0, rows.arguments(row), size);
      } else {
        accumulator.addEach(rows.lanesOf(row), rows.arguments(row), size);
      }
    }

    @Override
    public void finish(int row, int previous, boolean sameFrame) {
      if (!(sameFrame && rows.isFull())) {
        int size = rows.size(row);
        if (size == rows.lanes()) {
          accumulator.finishRange(0, size, buffer.reset(size), poll);
        } else {
          accumulator.finishEach(rows.lanesOf(row), size, buffer.reset(size), poll);
        }
      }
      rows.put(row, buffer);
    }
  }
}
