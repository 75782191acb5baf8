package org.ulamdb.exec.lookup;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.aggregate.Accumulator;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The aggregates of each cell of a {@link RangeCover}, in some lanes: one for each group of an
 * ordinary table, or for each world of a random one. A cell's lanes lie side by side.
 */
final class SubtotalTable implements RangeCover.CellWriter {
  final SortedIndex index;
  final RangeCover cover;
  final int lanes;

  /** The results of each aggregate. The last counts the rows. */
  final ColumnVector[] totals;

  private final LookupTable table;
  private final int firstArgument;
  private final int @Nullable [] laneOfRow;
  private final MemoryAccount memory;
  private final Accumulator[] accumulators;
  private final ColumnVector[][] arguments;
  private final ColumnVector[] results;

  private final boolean full;

  /**
   * Computes it. The table's last columns are the aggregates' arguments, one each.
   *
   * @param laneOfRow null if the arguments are random, and a row is in all lanes
   */
  SubtotalTable(
      LookupTable table,
      SortedIndex index,
      RangeCover cover,
      List<ResolvedAggregate> aggregates,
      int lanes,
      int @Nullable [] laneOfRow,
      MemoryAccount memory) {
    this.table = table;
    this.index = index;
    this.cover = cover;
    this.lanes = lanes;
    this.laneOfRow = laneOfRow;
    this.memory = memory;
    firstArgument = table.width() - aggregates.size();
    List<DataType> types = aggregates.stream().map(ResolvedAggregate::result).toList();
    totals = ColumnVector.allocate(types);
    results = ColumnVector.allocate(types);

    accumulators = new Accumulator[totals.length];
    arguments = new ColumnVector[totals.length][];
    for (int i = 0; i < totals.length; i++) {
      memory.grow(totals[i], cover.cells() * lanes);
      accumulators[i] = aggregates.get(i).accumulator().apply(memory);
      accumulators[i].grow(lanes);
      ColumnVector column = table.column(firstArgument + i);
      arguments[i] =
          new ColumnVector[] {laneOfRow == null ? new ColumnVector(column.type()) : column};
    }
    cover.fill(this);
    full = lacksZero(counts(), (int) cover.cells() * lanes);
  }

  @Override
  public void restart() {
    for (Accumulator accumulator : accumulators) {
      accumulator.clearAll(lanes);
    }
  }

  @Override
  public void add(int row) {
    for (int i = 0; i < accumulators.length; i++) {
      if (laneOfRow != null) {
        accumulators[i].add(laneOfRow[row], arguments[i], row);
      } else {
        arguments[i][0]
            .reset(lanes)
            .setRange(0, table.column(firstArgument + i), row * lanes, lanes);
        accumulators[i].addRange(0, arguments[i], lanes);
      }
    }
  }

  @Override
  public void write(int cell) {
    memory.poll(lanes);
    for (int i = 0; i < accumulators.length; i++) {
      accumulators[i].finishRange(0, lanes, results[i].reset(lanes), memory::poll);
      totals[i].setRange(cell * lanes, results[i], 0, lanes);
    }
  }

  /** The number of rows in each cell and lane. */
  long[] counts() {
    return totals[totals.length - 1].longs();
  }

  /** Whether every cell has a row in every lane. */
  boolean isFull() {
    return full;
  }

  private static boolean lacksZero(long[] counts, int size) {
    for (int i = 0; i < size; i++) {
      if (counts[i] == 0) {
        return false;
      }
    }
    return true;
  }
}
