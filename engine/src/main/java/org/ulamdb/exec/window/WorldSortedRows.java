package org.ulamdb.exec.window;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.aggregate.window.OrderedBundles;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.SortingNetwork;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.StoredColumn;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A window's partition with a random order, sorted in all worlds at once by a {@link
 * SortingNetwork}. Its row p has whichever stored row comes p-th in each world. If no rows tie, the
 * frames are then the same in all worlds, and functions run over whole rows as they do for an
 * ordinary order.
 *
 * <p>A world's k-th stored row has the cell k × lanes + lane. The sorted keys keep k in their low
 * bits.
 */
final class WorldSortedRows {
  private static final int ARRIVAL_BITS = 10;
  static final int MOST_ROWS = 1 << ARRIVAL_BITS;

  /** Worlds with fewer rows than others are padded, up to so many cells for each value. */
  private static final int MOST_PADDING = 6;

  private final BundleStore store;
  private final WorldBlock block;
  private final MemoryAccount memory;
  private final int lanes;
  private final SelectionVector all = new SelectionVector();
  private final Worlds worlds = new Worlds();

  /** The number of rows in each lane. */
  private final int[] depths;

  private final long[] codes;
  private long[][] keys = {};
  private int[] bundles = {};
  private int bundleCount;
  private int size;
  private boolean full;
  private boolean sawTies;

  /** The cells of the stored bundles, end to end. */
  private int[] storedCells = {};

  // The lanes and cells of the row or bundle at hand.
  private final SelectionVector rowLanes = new SelectionVector();
  private final int[] cells;
  private int listedRow;

  WorldSortedRows(BundleStore store, WorldBlock block, MemoryAccount memory) {
    this.store = store;
    this.block = block;
    this.memory = memory;
    lanes = block.size();
    depths = new int[lanes];
    codes = new long[lanes];
    cells = new int[lanes];
  }

  /** The most rows that a world has. */
  int size() {
    return size;
  }

  boolean isFull() {
    return full;
  }

  /**
   * Sorts some stored bundles by a key of doubles, unless they do not suit or the key leaves ties.
   */
  boolean sort(int[] partition, int count, long values, SortKey key) {
    if (sawTies
        || lanes < SortingNetwork.FEWEST_LANES
        || values < lanes
        || values > (long) MOST_ROWS * lanes) {
      return false;
    }
    bundles = partition;
    bundleCount = count;
    listedRow = -1;
    storedCells = memory.grow(storedCells, values);
    if (!assignCells() || (long) size * lanes > MOST_PADDING * values || !loadKeys(key)) {
      return false;
    }
    full = values == (long) size * lanes;
    block.poll(size * lanes);
    SortingNetwork.sort(keys, size, lanes);
    sawTies = hasTies();
    return !sawTies;
  }

  private boolean assignCells() {
    Arrays.fill(depths, 0);
    int first = block.first();
    for (int i = 0, next = 0; i < bundleCount; i++) {
      all.selectAll(store.size(bundles[i]));
      store.loadWorlds(bundles[i], all, worlds);
      int[] numbers = worlds.numbers();
      for (int j = 0; j < all.size(); j++) {
        storedCells[next++] = depths[numbers[j] - first]++ * lanes + numbers[j] - first;
      }
    }
    size = Ints.max(depths);
    return size <= MOST_ROWS;
  }

  private boolean loadKeys(SortKey key) {
    keys = memory.grow(keys, size);
    for (int row = 0; row < size; row++) {
      keys[row] = memory.grow(keys[row] == null ? new long[0] : keys[row], lanes);
      // Above the code of any double, and unlike those of the other rows.
      Arrays.fill(keys[row], Long.MAX_VALUE - ((long) row << ARRIVAL_BITS));
    }
    Arrays.fill(depths, 0);
    long flip = key.descending() ? -1 : 0;
    int first = block.first();
    for (int i = 0; i < bundleCount; i++) {
      ColumnVector values = load(store.column(key.column()), i);
      if (values.hasNulls()) {
        return false;
      }
      ValueOrder.codes(values, all.size(), codes);
      store.loadWorlds(bundles[i], all, worlds);
      int[] numbers = worlds.numbers();
      for (int j = 0; j < all.size(); j++) {
        int lane = numbers[j] - first;
        int arrival = depths[lane]++;
        keys[arrival][lane] = ((codes[j] ^ flip) & -MOST_ROWS) | arrival;
      }
    }
    return true;
  }

  private ColumnVector load(StoredColumn column, int bundle) {
    all.selectAll(store.size(bundles[bundle]));
    return column.load(bundles[bundle], all.size(), all);
  }

  private boolean hasTies() {
    Arrays.fill(codes, 0);
    for (int row = 1; row < size; row++) {
      markTies(keys[row - 1], keys[row], codes);
    }
    return Longs.min(codes) < 0;
  }

  private static void markTies(long[] before, long[] after, long[] signs) {
    for (int i = 0; i < signs.length; i++) {
      signs[i] |= ((before[i] ^ after[i]) >>> ARRIVAL_BITS) - 1;
    }
  }

  /** Finds the lanes that have a sorted row, and its cell in each. */
  private void list(int row) {
    if (row == listedRow) {
      return;
    }
    listedRow = row;
    int[] present = rowLanes.write(lanes);
    long[] sorted = keys[row];
    int next = 0;
    for (int lane = 0; lane < lanes; lane++) {
      present[next] = lane;
      cells[next] = ((int) sorted[lane] & (MOST_ROWS - 1)) * lanes + lane;
      next += (row - depths[lane]) >>> 31;
    }
    rowLanes.write(next);
  }

  /** Puts the cells of the bundle that starts at one of {@link #storedCells} in their place. */
  private int listBundle(int bundle, int start) {
    int count = store.size(bundles[bundle]);
    System.arraycopy(storedCells, start, cells, 0, count);
    listedRow = -1;
    return count;
  }

  /** The sorted rows as one function sees them. */
  final class FunctionRows implements OrderedBundles {
    private final StoredColumn[] columns;
    private final ColumnVector[] byCell;
    private final ColumnVector[] arguments;
    private final ColumnVector results;

    FunctionRows(StoredColumn[] columns, List<DataType> types, DataType result) {
      this.columns = columns;
      byCell = ColumnVector.allocate(types);
      arguments = ColumnVector.allocate(types);
      results = new ColumnVector(result);
    }

    /** Starts on the partition that has been sorted. */
    void start() {
      memory.grow(results.reset(0), (long) size * lanes);
      for (int i = 0; i < columns.length; i++) {
        memory.grow(byCell[i].reset(0), (long) size * lanes);
        for (int bundle = 0, start = 0; bundle < bundleCount; bundle++) {
          int count = listBundle(bundle, start);
          byCell[i].scatter(load(columns[i], bundle), cells, count);
          start += count;
        }
      }
    }

    @Override
    public int lanes() {
      return lanes;
    }

    @Override
    public boolean isFull() {
      return full;
    }

    @Override
    public int size(int row) {
      list(row);
      return rowLanes.size();
    }

    @Override
    public int[] lanesOf(int row) {
      list(row);
      return rowLanes.values();
    }

    @Override
    public ColumnVector[] arguments(int row) {
      int count = size(row);
      for (int i = 0; i < arguments.length; i++) {
        arguments[i].gather(byCell[i], cells, count);
        arguments[i].markConstantIfUniform(count);
      }
      return arguments;
    }

    @Override
    public void put(int row, ColumnVector values) {
      results.scatter(values, cells, size(row));
    }

    /** Hands the results to the stored bundles, by way of a vector of their type. */
    void finish(StoredColumn target, ColumnVector buffer) {
      for (int bundle = 0, start = 0; bundle < bundleCount; bundle++) {
        int count = listBundle(bundle, start);
        buffer.gather(results, cells, count);
        target.add(bundles[bundle], buffer, count);
        start += count;
      }
    }
  }
}
