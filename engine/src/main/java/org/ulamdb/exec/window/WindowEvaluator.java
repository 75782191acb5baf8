package org.ulamdb.exec.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ulamdb.aggregate.window.OrderedBundles;
import org.ulamdb.aggregate.window.WindowKernel;
import org.ulamdb.aggregate.window.WindowPartition;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.InvertedWorldIndex;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.StoredColumn;
import org.ulamdb.exec.WorldTile;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Evaluates window functions over the stored rows of one block, a partition at a time. If its order
 * is the same in all worlds, a function runs over whole bundles where it can, and a result that is
 * the same in all is computed once. A random order without ties comes to the same once {@link
 * WorldSortedRows} has sorted it. Anything else is done world by world.
 */
final class WindowEvaluator {
  /** Rows that are in fewer than one in so many worlds are quicker to take world by world. */
  private static final int SPARSE = 32;

  private final BundleStore store;
  private final BucketIndex partitions;
  private final WorldBlock block;
  private final MemoryAccount memory;
  private final Source keys;
  private final SortedPartition rows;
  private final WorldSortedRows worldSorted;

  /** The first sort key, if it is a double and nothing but the order of the rows matters. */
  private final Optional<SortKey> leadingKey;

  private final Result[] results;
  private final InvertedWorldIndex.Builder indexer;
  private final InvertedWorldIndex index;
  private final int[] identity;

  // The rows of the world at hand, in their order of arrival.
  private int[] bundles = {};
  private int[] positions = {};

  private final SelectionVector all = new SelectionVector();
  private final Worlds lanes = new Worlds();
  private boolean sameWorlds;

  /** Stored columns, and vectors to take their values in one world. */
  private final class Source {
    final StoredColumn[] columns;
    final ColumnVector[] values;
    final WorldTile[] tiles;

    Source(List<Integer> indexes, List<DataType> types) {
      columns = indexes.stream().map(store::column).toArray(StoredColumn[]::new);
      values = ColumnVector.allocate(ColumnPicker.select(types, indexes));
      tiles =
          Arrays.stream(values)
              .map(each -> new WorldTile(each.type(), memory))
              .toArray(WorldTile[]::new);
    }

    void loadTiles(int size, int position, int width) {
      for (int i = 0; i < columns.length; i++) {
        tiles[i].reset(width, size);
        columns[i].read(bundles, size, position, tiles[i]);
      }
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
  private final class Result implements OrderedBundles {
    final Source arguments;
    final WindowKernel kernel;
    final WindowPartition partition;
    final ColumnVector values;
    final StoredColumn stored;
    final WorldTile tile;
    final boolean countsRows;
    final ColumnVector[] loaded;
    final WorldSortedRows.FunctionRows sorted;
    boolean constant;
    boolean done;

    Result(WindowColumn column, List<DataType> types) {
      arguments = new Source(column.arguments(), types);
      kernel = column.call().kernel().create(column.distinct(), column.ignoreNulls(), memory);
      partition = new FramedPartition(rows, column.frame(), block);
      values = new ColumnVector(column.call().result());
      stored = new StoredColumn(values.type(), memory);
      tile = new WorldTile(values.type(), memory);
      countsRows = column.frame().countsRows();
      loaded = new ColumnVector[arguments.columns.length];
      sorted =
          worldSorted
          .new FunctionRows(
              arguments.columns, ColumnPicker.select(types, column.arguments()), values.type());
    }

    @Override
    public int lanes() {
      return sameWorlds ? store.size(bundles[0]) : block.size();
    }

    @Override
    public boolean isFull() {
      return sameWorlds;
    }

    @Override
    public int size(int row) {
      return store.size(bundles[rows.arrival(row)]);
    }

    @Override
    public int[] lanesOf(int row) {
      int size = size(row);
      if (size == lanes()) {
        return identity;
      }
      all.selectAll(size);
      store.loadWorlds(bundles[rows.arrival(row)], all, lanes);
      int[] numbers = lanes.numbers();
      int first = block.first();
      for (int i = 0; i < size; i++) {
        numbers[i] -= first;
      }
      return numbers;
    }

    @Override
    public ColumnVector[] arguments(int row) {
      all.selectAll(size(row));
      for (int i = 0; i < loaded.length; i++) {
        loaded[i] = arguments.columns[i].load(bundles[rows.arrival(row)], all.size(), all);
      }
      return loaded;
    }

    @Override
    public void put(int row, ColumnVector result) {
      stored.add(bundles[rows.arrival(row)], result, size(row));
    }

    boolean computeWorldSorted() {
      if (countsRows && !worldSorted.isFull()) {
        return false;
      }
      sorted.start();
      if (!kernel.applyToBundles(partition, sorted, values)) {
        return false;
      }
      sorted.finish(stored, values);
      return true;
    }

    /** Computes one world of the tiles, whose rows have been sorted. */
    void computeInTile(int size, int world) {
      for (int i = 0; i < loaded.length; i++) {
        makeRoom(arguments.values[i], size);
        arguments.values[i].gather(arguments.tiles[i].world(world), rows.arrivals(), size);
      }
      makeRoom(values, size);
      kernel.apply(partition, arguments.values, values);
      tile.world(world).scatter(values, rows.arrivals(), size);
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
    worldSorted = new WorldSortedRows(store, block, memory);
    leadingKey =
        window.columns().stream().anyMatch(column -> column.frame().measuresKeys())
            ? Optional.empty()
            : window.order().stream()
                .findFirst()
                .filter(key -> types.get(key.column()).equals(DataType.DOUBLE));
    results =
        window.columns().stream().map(column -> new Result(column, types)).toArray(Result[]::new);
    indexer = new InvertedWorldIndex.Builder(store, partitions, block);
    index = new InvertedWorldIndex(memory);
    identity = SelectionVector.all(block.size()).values();
  }

  StoredColumn column(int number) {
    return results[number].stored;
  }

  /** Computes the results for all that the store holds now. */
  void computeAll() {
    for (Result result : results) {
      result.stored.clear();
    }
    for (int partition = 0; partition < partitions.count(); partition++) {
      compute(partition);
    }
  }

  private void compute(int partition) {
    int size = partitions.size(partition);
    bundles = memory.grow(bundles, size);
    positions = memory.grow(positions, size);
    sameWorlds = true;
    long cells = 0;
    for (int row = 0; row < size; row++) {
      bundles[row] = partitions.item(partition, row);
      sameWorlds = sameWorlds && store.haveSameWorlds(bundles[0], bundles[row]);
      cells += store.size(bundles[row]);
    }
    boolean sameOrder =
        (sameWorlds || cells * SPARSE >= (long) size * block.size()) && keys.isConstant(size);
    if (sameOrder) {
      Arrays.fill(positions, 0, size, 0);
      sort(size);
    }

    boolean sortedByWorld =
        !sameOrder
            && leadingKey.isPresent()
            && worldSorted.sort(bundles, size, cells, leadingKey.get());
    if (sortedByWorld) {
      rows.assumeDistinct(worldSorted.size());
    }
    boolean allDone = true;
    for (Result result : results) {
      result.constant = sameWorlds && sameOrder && result.arguments.isConstant(size);
      result.done =
          sortedByWorld
              ? result.computeWorldSorted()
              : sameOrder
                  && !result.constant
                  && (sameWorlds || !result.countsRows)
                  && result.kernel.applyToBundles(result.partition, result, result.values);
      allDone &= result.done;

      for (int row = 0; !result.done && row < size; row++) {
        result.stored.allocate(bundles[row], store.size(bundles[row]), result.constant);
      }
    }
    if (allDone) {
      return;
    }
    if (sameWorlds) {
      computeTiles(size, sameOrder);
    } else {
      computeWorlds(partition);
    }
  }

  private void computeTiles(int size, boolean sameOrder) {
    List<Result> varying = new ArrayList<>();
    for (Result result : results) {
      if (result.constant) {
        result.compute(size);
      } else if (!result.done) {
        varying.add(result);
      }
    }
    int worlds = varying.isEmpty() ? 0 : store.size(bundles[0]);
    for (int first = 0; first < worlds; first += WorldTile.WIDTH) {
      int width = Math.min(WorldTile.WIDTH, worlds - first);
      if (!sameOrder) {
        keys.loadTiles(size, first, width);
      }
      for (Result result : varying) {
        result.arguments.loadTiles(size, first, width);
        result.tile.reset(width, size);
      }
      for (int world = 0; world < width; world++) {
        block.poll(size);
        if (!sameOrder) {
          sortInTile(size, world);
        }
        for (Result result : varying) {
          result.computeInTile(size, world);
        }
      }
      for (Result result : varying) {
        result.stored.write(bundles, size, first, result.tile);
      }
    }
  }

  private void sortInTile(int size, int world) {
    for (int i = 0; i < keys.values.length; i++) {
      makeRoom(keys.values[i], size);
      keys.values[i].setRange(0, keys.tiles[i].world(world), 0, size);
    }
    rows.sort(size);
  }

  private void computeWorlds(int partition) {
    indexer.fill(index, partition);
    for (int world = 0; world < index.count(); world++) {
      int size = index.size(world);
      for (int row = 0; row < size; row++) {
        bundles[row] = index.bundle(world, row);
        positions[row] = index.position(world, row);
      }
      block.poll(size);
      sort(size);
      for (Result result : results) {
        if (!result.done) {
          result.compute(size);
        }
      }
    }
  }

  private void sort(int size) {
    keys.load(size, false);
    rows.sort(size);
  }

  private void makeRoom(ColumnVector vector, int size) {
    memory.grow(vector.reset(0), size);
  }
}
