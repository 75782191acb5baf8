package org.ulamdb.exec.lookup;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.SingleInputOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A groupjoin (Moerkotte and Neumann, 2011): a lookup join and the sums above it in one operator,
 * for groups and sums that come from the table alone. It gives each group's keys and sums. Each
 * world lists the cells that it finds, and those are then added up with eight sums at a time in
 * registers.
 */
final class GroupJoinOperator implements SingleInputOperator {
  private static final int TILE = 8;

  /** The cells that a world lists before they are added. */
  private static final int BATCH = 32;

  /** As in SUM, this stands for no rows, and no sum of rows has it. */
  private static final double EMPTY = -0.0;

  private final Operator input;
  private final SubtotalTable table;
  private final ColumnVector[] keys;
  private final Supplier<ProbeValues> values;
  private final int measures;

  /** The sums, numbered by group and then by measure. Each tile has eight of them for each cell. */
  private final double[][] tiles;

  private GroupJoinOperator(
      Operator input, SubtotalTable table, ColumnVector[] keys, Supplier<ProbeValues> values) {
    this.input = input;
    this.table = table;
    this.keys = keys;
    this.values = values;
    measures = table.totals.length - 1;
    int cells = (int) table.cover.cells();
    tiles = new double[(table.lanes * measures + TILE - 1) / TILE][cells * TILE];
    for (int sum = 0; sum < table.lanes * measures; sum++) {
      ColumnVector totals = table.totals[sum % measures];
      for (int cell = 0, place = sum / measures; cell < cells; cell++, place += table.lanes) {
        tiles[sum / TILE][cell * TILE + sum % TILE] =
            totals.isNull(place) ? EMPTY : totals.getDouble(place);
      }
    }
  }

  /** The operator, if there are sums enough to fill half a tile, and none is of NULLs only. */
  static Optional<Operator> of(
      Operator input, SubtotalTable table, ColumnVector[] keys, Supplier<ProbeValues> values) {
    long[] counts = table.counts();
    boolean hasNullSum =
        Arrays.stream(table.totals)
            .filter(ColumnVector::hasNulls)
            .anyMatch(
                totals ->
                    IntStream.range(0, (int) table.cover.cells() * table.lanes)
                        .anyMatch(place -> counts[place] > 0 && totals.isNull(place)));
    return hasNullSum || table.lanes * (table.totals.length - 1) < TILE / 2
        ? Optional.empty()
        : Optional.of(new GroupJoinOperator(input, table, keys, values));
  }

  @Override
  public Operator input() {
    return input;
  }

  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(
        Arrays.stream(keys).map(ColumnVector::type).toList(),
        Collections.nCopies(measures, DataType.DOUBLE));
  }

  @Override
  public double estimatedRows() {
    return table.lanes;
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      BlockSums sums = new BlockSums(block, memory, consumer);
      input.run(block, sums);
      sums.emit();
    }
  }

  private final class BlockSums implements Consumer<Bundle> {
    private final WorldBlock block;
    private final MemoryAccount memory;
    private final Consumer<Bundle> consumer;
    private final ProbeValues probeValues = values.get();
    private final SortedIndex.RangeProbe ranges;
    private final int[] cells;

    /** For each world, where its cells start in a tile. */
    private final int[] listed;

    private final int[] listSizes;

    /** For each tile, the sums of the batches so far: each world's, eight side by side. */
    private double[][] carried = {};

    BlockSums(WorldBlock block, MemoryAccount memory, Consumer<Bundle> consumer) {
      this.block = block;
      this.memory = memory;
      this.consumer = consumer;
      ranges = table.index.new RangeProbe(probeValues, block.size());
      cells = new int[block.size()];
      listed = memory.grow(new int[0], (long) block.size() * BATCH);
      listSizes = new int[block.size()];
    }

    @Override
    public void accept(Bundle row) {
      int count = probeValues.count(row);
      ranges.findRanges(row, count);
      table.cover.cover(ranges, cells, (found, foundCells) -> list(row, count < row.size(), found));
    }

    private void list(Bundle row, boolean same, SelectionVector found) {
      int[] worlds = row.worlds().numbers();
      int first = block.first();
      int size = same ? row.size() : found.size();
      int mask = same ? 0 : -1;
      boolean full = false;
      for (int i = 0; i < size; i++) {
        int world = worlds[same ? i : found.get(i)] - first;
        listed[world * BATCH + listSizes[world]++] = cells[i & mask] * TILE;
        full |= listSizes[world] == BATCH;
      }
      if (full) {
        carry();
      }
    }

    private void carry() {
      if (carried.length == 0) {
        carried = new double[tiles.length][];
        Arrays.setAll(carried, tile -> emptySums());
      }
      for (int tile = 0; tile < tiles.length; tile++) {
        add(tiles[tile], carried[tile]);
      }
      Arrays.fill(listSizes, 0);
    }

    private double[] emptySums() {
      double[] sums = memory.grow(new double[0], (long) block.size() * TILE);
      Arrays.fill(sums, EMPTY);
      return sums;
    }

    private void add(double[] tile, double[] sums) {
      block.poll(listed.length);
      for (int world = 0; world < listSizes.length; world++) {
        addListed(tile, world * BATCH, world * BATCH + listSizes[world], sums, world * TILE);
      }
    }

    private void addListed(double[] tile, int from, int to, double[] sums, int at) {
      double s0 = sums[at];
      double s1 = sums[at + 1];
      double s2 = sums[at + 2];
      double s3 = sums[at + 3];
      double s4 = sums[at + 4];
      double s5 = sums[at + 5];
      double s6 = sums[at + 6];
      double s7 = sums[at + 7];
      for (int i = from; i < to; i++) {
        int cell = listed[i];
        s0 += tile[cell];
        s1 += tile[cell + 1];
        s2 += tile[cell + 2];
        s3 += tile[cell + 3];
        s4 += tile[cell + 4];
        s5 += tile[cell + 5];
        s6 += tile[cell + 6];
        s7 += tile[cell + 7];
      }
      sums[at] = s0;
      sums[at + 1] = s1;
      sums[at + 2] = s2;
      sums[at + 3] = s3;
      sums[at + 4] = s4;
      sums[at + 5] = s5;
      sums[at + 6] = s6;
      sums[at + 7] = s7;
    }

    /** Finishes a tile at a time, so that its sums are in the cache when its groups leave. */
    void emit() {
      Bundle group = new Bundle(block.worlds(), ColumnVector.allocate(types()));
      BundleSubset subset = new BundleSubset(types());
      SelectionVector present = new SelectionVector();
      double[] sums = emptySums();
      for (int sum = 0; sum < table.lanes * measures; sum++) {
        if (sum % TILE == 0) {
          if (carried.length == 0) {
            Arrays.fill(sums, EMPTY);
          } else {
            sums = carried[sum / TILE];
          }
          add(tiles[sum / TILE], sums);
        }
        double[] column = group.column(keys.length + sum % measures).reset(block.size()).doubles();
        boolean lacking = copyLane(sums, sum % TILE, column);
        if (sum % measures == measures - 1) {
          for (int i = 0; i < keys.length; i++) {
            group.column(i).setConstant(keys[i], sum / measures);
          }
          selectPresent(column, lacking, present);
          if (present.size() > 0) {
            consumer.accept(subset.of(group, present));
          }
        }
      }
    }

    /** Tells whether some world may have no rows. */
    private boolean copyLane(double[] sums, int lane, double[] column) {
      boolean hasZero = false;
      for (int i = 0; i < listSizes.length; i++) {
        column[i] = sums[i * TILE + lane];
        if (column[i] == 0) {
          hasZero = true;
        }
      }
      return hasZero;
    }

    private void selectPresent(double[] column, boolean lacking, SelectionVector present) {
      if (!lacking) {
        present.selectAll(block.size());
        return;
      }
      int[] positions = present.write(block.size());
      int next = 0;
      for (int i = 0; i < block.size(); i++) {
        positions[next] = i;
        next += Double.doubleToRawLongBits(column[i]) == Double.doubleToRawLongBits(EMPTY) ? 0 : 1;
      }
      present.write(next);
    }
  }
}
