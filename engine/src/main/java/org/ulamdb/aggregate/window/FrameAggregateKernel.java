package org.ulamdb.aggregate.window;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.aggregate.Accumulator;
import org.ulamdb.aggregate.MergeableAccumulator;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;

/**
 * An aggregate over each row's frame. A frame that contains the one before it only adds the new
 * rows, which makes running and whole-partition frames linear. No row is ever taken out of a sum
 * again, as rounding errors would pile up: a narrow sliding frame starts afresh, and a wide one is
 * merged from two parts. The order of the additions is the same in one world as in many.
 */
final class FrameAggregateKernel implements WindowKernel {
  // From so many rows on, merging is quicker than adding all: for exact types, and for doubles.
  private static final int WIDE_FOR_EXACT = 40;
  private static final int WIDE = 8;

  private final ResolvedAggregate call;
  private final MemoryAccount memory;
  private final List<Accumulator> states = new ArrayList<>();
  private final @Nullable KeyTable seen;
  private final long wide;

  FrameAggregateKernel(ResolvedAggregate call, boolean distinct, MemoryAccount memory) {
    this.call = call;
    this.memory = memory;
    seen = distinct ? new KeyTable(call.parameters(), memory) : null;
    states.add(call.accumulator().apply(memory));
    wide =
        distinct || !(states.get(0) instanceof MergeableAccumulator)
            ? Long.MAX_VALUE
            : call.parameters().contains(DataType.DOUBLE) ? WIDE : WIDE_FOR_EXACT;
  }

  @Override
  public void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    run(partition, new FrameRows.InOneWorld(arguments, result));
  }

  @Override
  public boolean applyToBundles(
      WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    if (seen == null) {
      run(partition, new FrameRows.InAllWorlds(rows, buffer, partition::poll));
    }
    return seen == null;
  }

  private void run(WindowPartition partition, FrameRows rows) {
    if (partition.frameWidth() >= wide) {
      mergeTwoStacks(partition, rows);
    } else {
      growOrRestart(partition, rows);
    }
  }

  /** One of the states, with no rows. */
  private Accumulator empty(int number, FrameRows rows) {
    while (states.size() <= number) {
      states.add(call.accumulator().apply(memory));
    }
    Accumulator state = states.get(number);
    state.grow(rows.lanes());
    state.clearAll(rows.lanes());
    return state;
  }

  private void growOrRestart(WindowPartition partition, FrameRows rows) {
    int size = partition.size();
    // Frames that all reach the last row grow when they are taken backwards.
    boolean backwards = !call.orderSensitive() && partition.framesShrink();
    Accumulator state = states.get(0);
    int from = 0;
    int to = 0;
    for (int i = 0; i < size; i++) {
      int row = backwards ? size - 1 - i : i;
      int start = partition.frameStart(row);
      int end = Math.max(start, partition.frameEnd(row));
      if (i > 0 && start == from && end == to) {
        rows.repeat(state, row, backwards ? row + 1 : row - 1);
        continue;
      }
      if (i == 0 || start > from || end < to) {
        empty(0, rows);
        if (seen != null) {
          seen.clear(end - start);
        }
        from = backwards ? end : start;
        to = from;
      }
      partition.poll(from - start + end - to);
      while (from > start) {
        addIfNew(state, --from, rows);
      }
      while (to < end) {
        addIfNew(state, to++, rows);
      }
      rows.finish(state, row);
    }
  }

  private void addIfNew(Accumulator state, int row, FrameRows rows) {
    if (seen == null || seen.addIfAbsent(((FrameRows.InOneWorld) rows).arguments(), row)) {
      rows.add(state, row);
    }
  }

  /**
   * The two-stack algorithm for sliding windows. State 2 + k has the last k + 1 rows before a
   * middle, and state 1 the rows after it. When a frame's start reaches the middle, its end becomes
   * the next.
   */
  private void mergeTwoStacks(WindowPartition partition, FrameRows rows) {
    int middle = 0;
    int to = 0;
    for (int row = 0; row < partition.size(); row++) {
      partition.poll(rows.lanes());
      int start = partition.frameStart(row);
      int end = Math.max(start, partition.frameEnd(row));
      if (start >= middle) {
        middle = end;
        to = end;
        empty(1, rows);
        for (int k = 0; k < end - start; k++) {
          Accumulator suffix = empty(2 + k, rows);
          if (k > 0) {
            merge(suffix, states.get(1 + k), rows);
          }
          rows.add(suffix, middle - 1 - k);
        }
      }
      while (to < end) {
        rows.add(states.get(1), to++);
      }
      Accumulator frame = empty(0, rows);
      if (start < middle) {
        merge(frame, states.get(1 + middle - start), rows);
      }
      merge(frame, states.get(1), rows);
      rows.finish(frame, row);
    }
  }

  private static void merge(Accumulator into, Accumulator from, FrameRows rows) {
    ((MergeableAccumulator) into).mergeAll((MergeableAccumulator) from, rows.lanes());
  }
}
