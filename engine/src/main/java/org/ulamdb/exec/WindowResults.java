package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.aggregate.Partition;
import org.ulamdb.aggregate.WindowKernel;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * Evaluates window functions over the stored rows of one block, a partition and a world at a time.
 * What is the same in all worlds of a partition, its order or a whole result, is computed once.
 */
final class WindowResults {
  private final BundleStore store;
  private final Buckets partitions;
  private final Block block;
  private final Memory memory;
  private final Source keys;
  private final OrderedRows rows;
  private final Result[] results;
  private final WorldIndex.Builder indexer;
  private final WorldIndex index;

  // The rows of the world at hand, in their order of arrival.
  private int[] bundles = {};
  private int[] positions = {};

  /** Stored columns, and vectors to take their values in one world. */
  private final class Source {
    final StoredColumn[] columns;
    final Vector[] values;

    Source(List<Integer> indexes, List<Type> types) {
      columns = indexes.stream().map(store::column).toArray(StoredColumn[]::new);
      values = Vector.allocate(Columns.select(types, indexes));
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
    final Partition partition;
    final Vector values;
    final StoredColumn stored;
    boolean constant;

    Result(WindowColumn column, List<Type> types) {
      arguments = new Source(column.arguments(), types);
      kernel = column.call().kernel().create(column.distinct(), column.ignoreNulls(), memory);
      partition = new FramedRows(rows, column.frame(), block);
      values = new Vector(column.call().result());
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

  WindowResults(Window window, BundleStore store, Buckets partitions, Block block, Memory memory) {
    this.store = store;
    this.partitions = partitions;
    this.block = block;
    this.memory = memory;
    List<Type> types = window.input().types();
    keys = new Source(SortKey.columns(window.order()), types);
    rows = new OrderedRows(SortKey.over(window.order(), keys.values), memory);
    results =
        window.columns().stream().map(column -> new Result(column, types)).toArray(Result[]::new);
    indexer = new WorldIndex.Builder(store, partitions, block);
    index = new WorldIndex(memory);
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

  private void makeRoom(Vector vector, int size) {
    memory.grow(vector, size);
    vector.reset(size);
  }
}
