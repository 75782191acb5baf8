package org.ulamdb.exec.lookup;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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

  GroupJoinOperator(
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

  /** Whether there are sums enough to fill half a tile, and none is of NULLs only. */
  static boolean suits(SubtotalTable table) {
    long[] counts = table.counts();
    boolean hasNullSum =
        Arrays.stream(table.totals)
            .filter(ColumnVector::hasNulls)
            .anyMatch(
                totals ->
                    IntStream.range(0, (int) table.cover.cells() * table.lanes)
                        .anyMatch(place -> counts[place] > 0 && totals.isNull(place)));
    return !hasNullSum && table.lanes * (table.totals.length - 1) >= TILE / 2;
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
    private boolean listedEverywhere;

    /** For each tile, its eight sums over the batches so far. Without any, one tile's serve all. */
    private ColumnVector[][] carried = {};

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
      table.cover.cover(
          ranges, row, count, cells, (found, foundCells) -> list(row, count < row.size(), found));
    }

    private void list(Bundle row, boolean same, SelectionVector found) {
      int[] worlds = row.worlds().numbers();
      int first = block.first();
      int size = same ? row.size() : found.size();
      int mask = same ? 0 : -1;
      int longest = 0;
      for (int i = 0; i < size; i++) {
        int world = worlds[same ? i : found.get(i)] - first;
        int length = listSizes[world]++;
        listed[world * BATCH + length] = cells[i & mask] * TILE;
        longest = Math.max(longest, length + 1);
      }
      listedEverywhere |= size == block.size();
      if (longest == BATCH) {
        carry();
      }
    }

    private void carry() {
      if (carried.length == 0) {
        carried = new ColumnVector[tiles.length][];
        Arrays.setAll(carried, tile -> emptied(newSums()));
      }
      for (int tile = 0; tile < tiles.length; tile++) {
        add(tiles[tile], carried[tile]);
      }
      Arrays.fill(listSizes, 0);
    }

    private ColumnVector[] newSums() {
      ColumnVector[] sums = ColumnVector.allocate(Collections.nCopies(TILE, DataType.DOUBLE));
      for (ColumnVector sum : sums) {
        memory.grow(sum, block.size());
      }
      return sums;
    }

    private ColumnVector[] emptied(ColumnVector[] sums) {
      for (ColumnVector sum : sums) {
        Arrays.fill(sum.doubles(), EMPTY);
      }
      return sums;
    }

    private void add(double[] tile, ColumnVector[] sums) {
      block.poll(listed.length);
      double[] sums0 = sums[0].doubles();
      double[] sums1 = sums[1].doubles();
      double[] sums2 = sums[2].doubles();
      double[] sums3 = sums[3].doubles();
      double[] sums4 = sums[4].doubles();
      double[] sums5 = sums[5].doubles();
      double[] sums6 = sums[6].doubles();
      double[] sums7 = sums[7].doubles();
      for (int world = 0; world < listSizes.length; world++) {
        double sum0 = sums0[world];
        double sum1 = sums1[world];
        double sum2 = sums2[world];
        double sum3 = sums3[world];
        double sum4 = sums4[world];
        double sum5 = sums5[world];
        double sum6 = sums6[world];
        double sum7 = sums7[world];
        int end = world * BATCH + listSizes[world];
        // A loop that the compiler cannot count is not unrolled, which would only slow one this
        // short.
        for (long i = (long) world * BATCH; i < end; i++) {
          int cell = listed[(int) i];
          sum7 += tile[cell + 7];
          sum0 += tile[cell];
          sum1 += tile[cell + 1];
          sum2 += tile[cell + 2];
          sum3 += tile[cell + 3];
          sum4 += tile[cell + 4];
          sum5 += tile[cell + 5];
          sum6 += tile[cell + 6];
        }
        sums0[world] = sum0;
        sums1[world] = sum1;
        sums2[world] = sum2;
        sums3[world] = sum3;
        sums4[world] = sum4;
        sums5[world] = sum5;
        sums6[world] = sum6;
        sums7[world] = sum7;
      }
    }

    /** Finishes a tile at a time, so that its sums are in the cache when its groups leave. */
    void emit() {
      Bundle group = new Bundle(block.worlds(), ColumnVector.allocate(types()));
      BundleSubset subset = new BundleSubset(types());
      SelectionVector present = new SelectionVector();
      ColumnVector[] sums = newSums();
      for (int sum = 0; sum < table.lanes * measures; sum++) {
        if (sum % TILE == 0) {
          sums = carried.length == 0 ? emptied(sums) : carried[sum / TILE];
          add(tiles[sum / TILE], sums);
        }
        group
            .column(keys.length + sum % measures)
            .reset(block.size())
            .setRange(0, sums[sum % TILE], 0, block.size());
        if (sum % measures == measures - 1) {
          for (int i = 0; i < keys.length; i++) {
            group.column(i).setConstant(keys[i], sum / measures);
          }
          selectPresent(sums[sum % TILE].doubles(), present);
          if (present.size() > 0) {
            consumer.accept(subset.of(group, present));
          }
        }
      }
    }

    private void selectPresent(double[] column, SelectionVector present) {
      if (listedEverywhere && table.isFull()) {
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
