package org.ulamdb.exec.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.aggregate.Accumulator;
import org.ulamdb.aggregate.MergeableAccumulator;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.VectorSorter;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Feeds the rows of one block to an aggregate call's accumulator, after applying the call's FILTER,
 * DISTINCT and ORDER BY.
 */
final class GroupedAggregator {
  private final IntConsumer poll;
  private final MemoryAccount memory;
  private final Accumulator accumulator;
  private final ColumnPicker arguments;
  private final int filterColumn;
  private final SelectionVector passed = new SelectionVector();
  private final ColumnVector[] gathered;

  /** A row's slots, then its arguments. */
  private final ColumnVector[] slotAndArguments;

  private final @Nullable DistinctRows seen;

  private final List<SortKey> order;
  private final ColumnPicker orderColumns;

  // Rows that wait to be sorted.
  private final ColumnVector[] pendingRows;
  private final ColumnVector[] pendingKeys;
  private final VectorSorter sorter;
  private int pendingCount;

  GroupedAggregator(
      AggregateColumn aggregation, List<DataType> types, WorldBlock block, MemoryAccount memory) {
    poll = block::poll;
    this.memory = memory;
    accumulator = aggregation.call().accumulator().apply(memory);
    arguments = new ColumnPicker(aggregation.arguments());
    filterColumn = aggregation.filterColumn();
    List<DataType> rowTypes =
        ColumnPicker.concat(
            List.of(DataType.BIGINT), ColumnPicker.select(types, aggregation.arguments()));
    gathered = ColumnVector.allocate(rowTypes.subList(1, rowTypes.size()));
    slotAndArguments = ColumnVector.allocate(rowTypes);
    seen = aggregation.distinct() ? new DistinctRows(rowTypes, memory) : null;
    order = aggregation.call().orderSensitive() ? aggregation.order() : List.of();
    orderColumns = new ColumnPicker(SortKey.columns(order));
    sorter = new VectorSorter(memory);
    pendingRows = ColumnVector.allocate(rowTypes);
    pendingKeys = ColumnVector.allocate(ColumnPicker.select(types, SortKey.columns(order)));
  }

  void grow(int slots) {
    accumulator.grow(slots);
    if (seen != null) {
      seen.grow(slots);
    }
  }

  /** Forgets all rows, which are in the slots below {@code slots}. */
  void clear(int slots) {
    accumulator.clearAll(slots);
    if (seen != null) {
      seen.clear();
    }
    pendingCount = 0;
    for (ColumnVector list : pendingRows) {
      list.reset(0);
    }
    for (ColumnVector list : pendingKeys) {
      list.reset(0);
    }
  }

  /** Adds a row to the slots that were last assigned. */
  void add(Bundle row, GroupSlots slots) {
    int count = row.size();
    if (filterColumn < 0) {
      passed.selectAll(count);
    } else {
      passed.selectTrue(row.column(filterColumn), count);
    }
    ColumnVector[] values = arguments.of(row);
    for (ColumnVector value : values) {
      passed.dropNull(value);
    }
    if (seen != null && passed.size() > 0) {
      seen.keepNew(values, slots.slots(count), count, passed);
    }
    if (passed.size() == 0) {
      return;
    }
    if (!order.isEmpty()) {
      holdBack(row, values, slots.slots(count));
    } else if (passed.size() < count) {
      addPassed(values, slots.slots(count));
    } else if (slots.rangeStart() == GroupSlots.SCATTERED) {
      accumulator.addEach(slots.slots(count), values, count);
    } else {
      accumulator.addRange(slots.rangeStart(), values, count);
    }
  }

  private void addPassed(ColumnVector[] values, int[] slots) {
    for (int i = 0; i < values.length; i++) {
      passed.gather(values[i], gathered[i]);
      gathered[i].clearNulls();
    }
    int[] passedSlots = passed.values();
    for (int i = 0; i < passed.size(); i++) {
      passedSlots[i] = slots[passedSlots[i]];
    }
    accumulator.addEach(passedSlots, gathered, passed.size());
  }

  private void holdBack(Bundle row, ColumnVector[] values, int[] slots) {
    long[] slot = slotAndArguments[0].resetConstant().longs();
    System.arraycopy(values, 0, slotAndArguments, 1, values.length);
    ColumnVector[] keys = orderColumns.of(row);
    for (int i = 0; i < passed.size(); i++) {
      int position = passed.get(i);
      slot[0] = slots[position];
      hold(slotAndArguments, position, pendingRows);
      hold(keys, position, pendingKeys);
      pendingCount++;
    }
  }

  private void hold(ColumnVector[] values, int position, ColumnVector[] lists) {
    for (int i = 0; i < lists.length; i++) {
      memory.grow(lists[i], pendingCount + 1L);
      lists[i].set(pendingCount, values[i], position);
    }
  }

  /** Adds the rows that were held back, in their order. It follows the last row. */
  void flush() {
    if (pendingCount == 0) {
      return;
    }
    // Sorting by slot first makes many small sorts out of one large one.
    List<VectorSorter.Key> keys = new ArrayList<>(List.of(SortKey.over(order, pendingKeys)));
    keys.add(0, VectorSorter.Key.ascending(pendingRows[0]));
    int[] sorted = sorter.sort(pendingCount, keys.toArray(VectorSorter.Key[]::new));
    ColumnVector[] values = Arrays.copyOfRange(pendingRows, 1, pendingRows.length);
    for (int i = 0; i < pendingCount; i++) {
      poll.accept(1);
      accumulator.add((int) pendingRows[0].getLong(sorted[i]), values, sorted[i]);
    }
  }

  /**
   * Takes over the rows of another block's slots, if the aggregation {@link
   * AggregateColumn#merges}.
   */
  void merge(int[] slots, GroupedAggregator later, int[] laterSlots, int count) {
    for (int i = 0; i < count; i++) {
      ((MergeableAccumulator) accumulator)
          .merge(slots[i], (MergeableAccumulator) later.accumulator, laterSlots[i]);
    }
  }

  /** Writes the results of the slots that were last listed. */
  void finish(GroupSlots slots, int count, ColumnVector result) {
    if (slots.rangeStart() == GroupSlots.SCATTERED) {
      accumulator.finishEach(slots.slots(count), count, result.reset(count), poll);
    } else {
      accumulator.finishRange(slots.rangeStart(), count, result.reset(count), poll);
    }
  }
}
