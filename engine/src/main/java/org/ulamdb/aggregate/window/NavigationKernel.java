package org.ulamdb.aggregate.window;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The window functions that fetch their first argument from another row, such as LAG and
 * FIRST_VALUE.
 */
final class NavigationKernel implements WindowKernel {
  private static final int NONE = -1;

  enum Target {
    LAG,
    LEAD,
    FIRST_VALUE,
    LAST_VALUE,
    NTH_VALUE
  }

  private final Target target;
  private final boolean ignoreNulls;
  private final MemoryAccount memory;

  /** The rows that count: all, or those with a value. */
  private int[] candidates = {};

  /** For each row, and for the end, the number of candidates before it. */
  private int[] before = {};

  NavigationKernel(Target target, boolean ignoreNulls, MemoryAccount memory) {
    this.target = target;
    this.ignoreNulls = ignoreNulls;
    this.memory = memory;
  }

  @Override
  public void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result) {
    int size = partition.size();
    listCandidates(size, row -> !(ignoreNulls && arguments[0].isNull(row)));
    for (int row = 0; row < size; row++) {
      if (arguments.length > 1 && arguments[1].isNull(row)) {
        result.setNull(row);
        continue;
      }
      int source = sourceOf(partition, row, arguments.length > 1 ? arguments[1].getLong(row) : 1);
      if (source != NONE) {
        result.set(row, arguments[0], source);
      } else if (arguments.length > 2) {
        result.set(row, arguments[2], row);
      } else {
        result.setNull(row);
      }
    }
  }

  @Override
  public boolean applyToBundles(
      WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    int size = partition.size();
    if (!rows.isFull()) {
      return carryNeighbour(partition, rows, buffer);
    }
    if (ignoreNulls
        || !IntStream.range(0, size).allMatch(row -> hasOneOffset(rows.arguments(row)))) {
      return false;
    }
    listCandidates(size, row -> true);
    buffer.resetConstant().setNull(0);
    for (int row = 0; row < size; row++) {
      partition.poll(rows.lanes());
      ColumnVector[] arguments = rows.arguments(row);
      int source = sourceOf(partition, row, arguments.length > 1 ? arguments[1].getLong(0) : 1);
      rows.put(
          row,
          source != NONE
              ? rows.arguments(source)[0]
              : arguments.length > 2 ? arguments[2] : buffer);
    }
    return true;
  }

  /** The next or the previous row's value, where worlds lack rows: each lane keeps its last. */
  private boolean carryNeighbour(
      WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    if (ignoreNulls
        || (target != Target.LAG && target != Target.LEAD)
        || rows.arguments(0).length > 1) {
      return false;
    }
    ColumnVector last = new ColumnVector(buffer.type()).reset(rows.lanes());
    boolean[] nulls = last.writeNulls();
    Arrays.fill(nulls, true);
    for (int i = 0; i < partition.size(); i++) {
      int row = target == Target.LAG ? i : partition.size() - 1 - i;
      int size = rows.size(row);
      partition.poll(size);
      int[] lanes = rows.lanesOf(row);
      buffer.gather(last, lanes, size);
      for (int j = 0; j < size; j++) {
        nulls[lanes[j]] = false;
      }
      last.scatter(rows.arguments(row)[0], lanes, size);
      rows.put(row, buffer);
    }
    return true;
  }

  private static boolean hasOneOffset(ColumnVector[] arguments) {
    return arguments.length < 2 || (arguments[1].isConstant() && !arguments[1].isNull(0));
  }

  private int sourceOf(WindowPartition partition, int row, long offset) {
    int size = partition.size();
    long steps = Math.max(-size, Math.min(size + 1, offset));
    return switch (target) {
      case LAG -> shifted(row, -steps, size);
      case LEAD -> shifted(row, steps, size);
      case FIRST_VALUE, NTH_VALUE, LAST_VALUE -> inFrame(partition, row, steps);
    };
  }

  private void listCandidates(int size, IntPredicate counts) {
    candidates = memory.grow(candidates, size);
    before = memory.grow(before, size + 1L);
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (counts.test(row)) {
        candidates[count++] = row;
      }
      before[row + 1] = count;
    }
  }

  private int shifted(int row, long steps, int size) {
    if (steps == 0) {
      return row;
    }
    return candidate(
        steps < 0 ? before[row] + steps : before[row + 1] + steps - 1, 0, before[size]);
  }

  private int inFrame(WindowPartition partition, int row, long nth) {
    int start = before[partition.frameStart(row)];
    int end = before[partition.frameEnd(row)];
    return candidate(target == Target.LAST_VALUE ? end - 1 : start + nth - 1, start, end);
  }

  private int candidate(long index, int start, int end) {
    return index >= start && index < end ? candidates[(int) index] : NONE;
  }
}
