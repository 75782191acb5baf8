package org.ulamdb.exec.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyProbe;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.VectorSorter;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Clustering.Clustered;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.OrderedParallelFold;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Hash aggregation of tuple bundles. It gives the keys, as constants, and then the results. Keys
 * may differ between the worlds of a row, so a Split on them is skipped. A group exists in the
 * worlds where it has a row. With no keys there is one row in every world.
 *
 * <p>If the input can bring each group's rows together, groups leave as they are completed, and
 * millions of them need no more memory than a few.
 *
 * <p>Otherwise many rows are aggregated in parts, which are merged in their order. The parts depend
 * on the rows alone, so sums round alike whether or not threads share them.
 */
public final class AggregateOperator implements Operator {
  /** Completed groups leave in batches, or alone in a block of many worlds. */
  private static final int BATCH_SLOTS = 1 << 9;

  // Enough rows that starting and merging a part cost little beside them.
  private static final int PART_ROWS = 1 << 12;
  private static final int GROUPED_PART_ROWS = 1 << 14;

  private final Operator input;
  private final List<Integer> keyColumns;
  private final List<AggregateColumn> aggregations;
  private final List<DataType> types;
  private final Optional<Clustered> clusters;
  private final int parts;
  private final boolean fixedRows;

  public AggregateOperator(
      Operator rows, List<Integer> keyColumns, List<AggregateColumn> aggregations) {
    input =
        rows instanceof SplitOperator split && keyColumns.containsAll(split.columns())
            ? split.input()
            : rows;
    fixedRows = keyColumns.isEmpty() || rows.hasFixedRows();
    this.keyColumns = List.copyOf(keyColumns);
    this.aggregations = List.copyOf(aggregations);
    List<DataType> results = aggregations.stream().map(each -> each.call().result()).toList();
    types = ColumnPicker.concat(ColumnPicker.select(input.types(), keyColumns), results);
    boolean merges = aggregations.stream().allMatch(AggregateColumn::merges);
    clusters = new Clustering(keyColumns, !merges).byAllOrOne(input);
    boolean divisible = clusters.isEmpty() && merges && input.slice(0, 0).isPresent();
    long partRows = keyColumns.isEmpty() ? PART_ROWS : GROUPED_PART_ROWS;
    parts = divisible ? (int) Math.max(1, input.scannedRows() / partRows) : 1;
  }

  @Override
  public int parts() {
    return parts;
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public double estimatedRows() {
    return keyColumns.isEmpty() ? 1 : input.estimatedRows() / 4;
  }

  @Override
  public boolean hasFixedRows() {
    return fixedRows;
  }

  @Override
  public long scannedRows() {
    return input.scannedRows();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      BlockGroups groups = new BlockGroups(block, memory, consumer);
      if (parts > 1) {
        OrderedParallelFold.fold(block, parts, this::aggregatePart, groups::merge);
      } else {
        clusters.map(Clustered::rows).orElse(input).run(block, groups);
      }
      groups.emit();
    }
  }

  private BlockGroups aggregatePart(int number, WorldBlock block) {
    long rows = input.scannedRows();
    BlockGroups groups = new BlockGroups(block, block.memory(), row -> {});
    input
        .slice((int) (rows * number / parts), (int) (rows * (number + 1) / parts))
        .orElseThrow()
        .run(block, groups);
    return groups;
  }

  /** The groups of one block. */
  private final class BlockGroups implements Consumer<Bundle> {
    private final WorldBlock block;
    private final MemoryAccount memory;
    private final Consumer<Bundle> consumer;
    private final boolean grouped = !keyColumns.isEmpty();
    private final List<Integer> clusterColumns = clusters.map(Clustered::columns).orElse(List.of());
    private final boolean inBatches = clusterColumns.size() == keyColumns.size();
    private final boolean sameOrderInAllWorlds = inBatches || hasFixedRows();
    private final int clusterKey =
        inBatches || clusterColumns.isEmpty() ? -1 : keyColumns.indexOf(clusterColumns.get(0));
    private final ColumnPicker keys = new ColumnPicker(keyColumns);
    private final KeyTable table;
    private final KeyProbe probe;
    private final GroupSlots slots;
    private final GroupedAggregator[] aggregators;
    private final Bundle output = new Bundle(new Worlds(), ColumnVector.allocate(types));
    private int capacity;

    BlockGroups(WorldBlock block, MemoryAccount memory, Consumer<Bundle> consumer) {
      this.block = block;
      this.memory = memory;
      this.consumer = consumer;
      List<DataType> inputTypes = input.types();
      table = new KeyTable(ColumnPicker.select(inputTypes, keyColumns), memory);
      probe = new KeyProbe(table);
      slots = new GroupSlots(block, input.estimatedRows(), memory);
      aggregators =
          aggregations.stream()
              .map(each -> new GroupedAggregator(each, inputTypes, block, memory))
              .toArray(GroupedAggregator[]::new);
      if (!grouped) {
        assign(0, block.worlds());
      }
    }

    @Override
    public void accept(Bundle row) {
      ColumnVector[] values = keys.of(row);
      if (startsBatch(values)) {
        startBatch();
      }
      if (row.size() == 1 || ColumnVector.allConstant(values)) {
        assign(grouped ? table.add(values, 0) : 0, row.worlds());
      } else {
        slots.assignEach(probe.addAll(values, row.size()), table.size(), row.worlds());
        makeRoom();
      }
      for (GroupedAggregator aggregator : aggregators) {
        aggregator.add(row, slots);
      }
    }

    private void startBatch() {
      emit();
      for (GroupedAggregator aggregator : aggregators) {
        aggregator.clear(slots.slotCount());
      }
      table.clear(table.size());
      slots.clear();
    }

    private boolean startsBatch(ColumnVector[] values) {
      if (clusterKey >= 0) {
        // A cluster's groups are sorted, so each cluster leaves alone, whatever the block's size.
        return table.size() > 0
            && ValueOrder.compare(values[clusterKey], 0, table.keys()[clusterKey], 0) != 0;
      }
      return grouped
          && inBatches
          && slots.slotCount() >= BATCH_SLOTS
          && table.find(values, 0) == KeyTable.ABSENT;
    }

    private void assign(int group, Worlds worlds) {
      slots.assign(group, worlds);
      makeRoom();
    }

    private void makeRoom() {
      if (slots.slotCount() > capacity) {
        capacity = slots.slotCount();
        for (GroupedAggregator aggregator : aggregators) {
          aggregator.grow(capacity);
        }
      }
    }

    void merge(BlockGroups later) {
      Worlds worlds = new Worlds();
      for (int group = 0; group < (grouped ? later.table.size() : 1); group++) {
        later.slots.list(group, worlds);
        int[] laterSlots = later.slots.slots(worlds.size());
        block.poll(worlds.size());
        assign(grouped ? table.add(later.table.keys(), group) : 0, worlds);
        for (int i = 0; i < aggregators.length; i++) {
          aggregators[i].merge(
              slots.slots(worlds.size()), later.aggregators[i], laterSlots, worlds.size());
        }
      }
      later.memory.close();
    }

    void emit() {
      for (GroupedAggregator aggregator : aggregators) {
        aggregator.flush();
      }
      int count = grouped ? table.size() : 1;
      // Groups are numbered as they first appear in any world of the block. Unless all worlds
      // agree on that they are sorted, or a world's order would depend on the others.
      int[] order = sameOrderInAllWorlds ? null : sortByKeys();
      ColumnVector[] keyValues = table.keys();
      for (int i = 0; i < count; i++) {
        int group = order == null ? i : order[i];
        slots.list(group, output.worlds());
        block.poll(output.size());
        for (int key = 0; key < keyValues.length; key++) {
          output.column(key).setConstant(keyValues[key], group);
        }
        for (int j = 0; j < aggregators.length; j++) {
          aggregators[j].finish(slots, output.size(), output.column(keyValues.length + j));
        }
        consumer.accept(output);
      }
    }

    private int[] sortByKeys() {
      VectorSorter.Key[] by =
          Arrays.stream(table.keys())
              .map(VectorSorter.Key::ascending)
              .toArray(VectorSorter.Key[]::new);
      return new VectorSorter(memory).sort(table.size(), by);
    }
  }
}
