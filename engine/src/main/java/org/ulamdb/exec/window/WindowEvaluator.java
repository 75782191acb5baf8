package org.ulamdb.exec.window;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.aggregate.window.WindowKernel;
import org.ulamdb.aggregate.window.WindowPartition;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.InvertedWorldIndex;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.StoredColumn;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Evaluates window functions over the stored rows of one block, a partition and a world at a time.
 * What is the same in all worlds of a partition, its order or a whole result, is computed once.
 */
final class WindowEvaluator {
  private final BundleStore store;
  private final BucketIndex partitions;
  private final WorldBlock block;
  private final MemoryAccount memory;
  private final Source keys;
  private final SortedPartition rows;
  private final Result[] results;
  private final InvertedWorldIndex.Builder indexer;
  private final InvertedWorldIndex index;

  // The rows of the world at hand, in their order of arrival.
  private int[] bundles = {};
  private int[] positions = {};

  /** Stored columns, and vectors to take their values in one world. */
  private final class Source {
    final StoredColumn[] columns;
    final ColumnVector[] values;

    Source(List<Integer> indexes, List<DataType> types) {
      columns = indexes.stream().map(store::column).toArray(StoredColumn[]::new);
      values = ColumnVector.allocate(ColumnPicker.select(types, indexes));
    }

    boolean isConstant(int size) {
      for (StoredColumn column : columns) {
        for (int row = 0; row < size; row++) {
          if (!column.isConstant(bundles[row])) {
            return false;
          }
        }
      }
      return true;
    }

    void load(int size, boolean ordered) {
      for (int i = 0; i < columns.length; i++) {
        makeRoom(values[i], size);
        for (int row = 0; row < size; row++) {
          int arrival = ordered ? rows.arrival(row) : row;
          columns[i].get(bundles[arrival], positions[arrival], values[i], row);
        }
      }
    }
  }

  /** One window column. */
  private final class Result {
    final Source arguments;
    final WindowKernel kernel;
    final WindowPartition partition;
    final ColumnVector values;
    final StoredColumn stored;
    boolean constant;

    Result(WindowColumn column, List<DataType> types) {
      arguments = new Source(column.arguments(), types);
      kernel = column.call().kernel().create(column.distinct(), column.ignoreNulls(), memory);
      partition = new FramedPartition(rows, column.frame(), block);
      values = new ColumnVector(column.call().result());
      stored = new StoredColumn(values.type(), memory);
    }

    void compute(int size) {
      arguments.load(size, true);
      makeRoom(values, size);
      kernel.apply(partition, arguments.values, values);
      for (int row = 0; row < size; row++) {
        stored.set(bundles[rows.arrival(row)], positions[rows.arrival(row)], values, row);
      }
    }
  }

  WindowEvaluator(
      WindowOperator window,
      BundleStore store,
      BucketIndex partitions,
      WorldBlock block,
      MemoryAccount memory) {
    this.store = store;
    this.partitions = partitions;
    this.block = block;
    this.memory = memory;
    List<DataType> types = window.input().types();
    keys = new Source(SortKey.columns(window.order()), types);
    rows = new SortedPartition(SortKey.over(window.order(), keys.values), memory);
    results =
        window.columns().stream().map(column -> new Result(column, types)).toArray(Result[]::new);
    indexer = new InvertedWorldIndex.Builder(store, partitions, block);
    index = new InvertedWorldIndex(memory);
  }

  StoredColumn column(int number) {
    return results[number].stored;
  }

  void compute(int partition) {
    int size = partitions.size(partition);
    bundles = memory.grow(bundles, size);
    positions = memory.grow(positions, size);
    boolean sameWorlds = true;
    for (int row = 0; row < size; row++) {
      bundles[row] = partitions.item(partition, row);
      sameWorlds = sameWorlds && store.haveSameWorlds(bundles[0], bundles[row]);
    }
    boolean sameOrder = sameWorlds && keys.isConstant(size);
    boolean varies = false;
    for (Result result : results) {
      result.constant = sameOrder && result.arguments.isConstant(size);
      varies |= !result.constant;
      for (int row = 0; row < size; row++) {
        result.stored.allocate(bundles[row], store.size(bundles[row]), result.constant);
      }
    }
    if (sameWorlds) {
      int worlds = varies ? store.size(bundles[0]) : 1;
      for (int position = 0; position < worlds; position++) {
        Arrays.fill(positions, 0, size, position);
        computeWorld(size, position == 0, position == 0 || !sameOrder);
      }
      return;
    }
    indexer.fill(index, partition);
    for (int world = 0; world < index.count(); world++) {
      for (int row = 0; row < index.size(world); row++) {
        bundles[row] = index.bundle(world, row);
        positions[row] = index.position(world, row);
      }
      computeWorld(index.size(world), world == 0, true);
    }
  }

  private void computeWorld(int size, boolean first, boolean reorder) {
    block.poll(size);
    if (reorder) {
      keys.load(size, false);
      rows.sort(size);
    }
    for (Result result : results) {
      if (first || !result.constant) {
        result.compute(size);
      }
    }
  }

  private void makeRoom(ColumnVector vector, int size) {
    memory.grow(vector, size);
    vector.reset(size);
  }
}
