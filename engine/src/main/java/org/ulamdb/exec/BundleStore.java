package org.ulamdb.exec;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.WorldIntersection;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A columnar buffer for the bundles that a blocking operator must keep. They are numbered from 0
 * and small ones lie in flat arrays, with no object for each.
 */
public final class BundleStore {
  private final WorldBlock block;
  private final MemoryAccount memory;
  private final StoredColumn[] columns;

  /** Lists of worlds. The block's own comes first, and contiguous bundles point into that. */
  private int[] worlds;

  private int worldsUsed;
  private int[] worldStarts = {};
  private int[] sizes = {};
  private int count;

  public BundleStore(List<DataType> types, WorldBlock block, MemoryAccount memory) {
    this.block = block;
    this.memory = memory;
    columns =
        types.stream().map(type -> new StoredColumn(type, memory)).toArray(StoredColumn[]::new);
    worldsUsed = block.size();
    worlds = Arrays.copyOf(block.worlds().numbers(), worldsUsed);
  }

  public void add(Bundle row) {
    int size = row.size();
    sizes = memory.grow(sizes, count + 1L);
    worldStarts = memory.grow(worldStarts, count + 1L);
    sizes[count] = size;
    if (row.worlds().isContiguous()) {
      worldStarts[count] = row.worlds().get(0) - block.first();
    } else {
      worlds = memory.grow(worlds, (long) worldsUsed + size);
      System.arraycopy(row.worlds().numbers(), 0, worlds, worldsUsed, size);
      worldStarts[count] = worldsUsed;
      worldsUsed += size;
    }
    for (int i = 0; i < columns.length; i++) {
      columns[i].add(count, row.column(i), size);
    }
    count++;
  }

  /** Forgets all bundles, and keeps their room. */
  public void clear() {
    count = 0;
    worldsUsed = block.size();
    for (StoredColumn column : columns) {
      column.clear();
    }
  }

  public int count() {
    return count;
  }

  /** The number of a bundle's worlds. */
  public int size(int bundle) {
    return sizes[bundle];
  }

  int world(int bundle, int position) {
    return worlds[worldStarts[bundle] + position];
  }

  public StoredColumn column(int index) {
    return columns[index];
  }

  public boolean haveSameWorlds(int first, int second) {
    int a = worldStarts[first];
    int b = worldStarts[second];
    return a == b
        ? sizes[first] == sizes[second]
        : Arrays.equals(worlds, a, a + sizes[first], worlds, b, b + sizes[second]);
  }

  /** Finds the worlds that a bundle shares with others, as positions in each. */
  public void overlap(
      int bundle, Worlds others, SelectionVector inBundle, SelectionVector inOthers) {
    WorldIntersection.find(worlds, worldStarts[bundle], sizes[bundle], others, inBundle, inOthers);
  }

  /**
   * Makes a bundle's values at some positions the first columns of another, until the next load.
   */
  public void loadColumns(int bundle, SelectionVector positions, Bundle target) {
    for (int i = 0; i < columns.length; i++) {
      target.setColumn(i, columns[i].load(bundle, sizes[bundle], positions));
    }
  }

  public void loadWorlds(int bundle, SelectionVector positions, Worlds target) {
    int[] numbers = target.write(positions.size());
    if (positions.size() == sizes[bundle]) {
      System.arraycopy(worlds, worldStarts[bundle], numbers, 0, sizes[bundle]);
    } else {
      for (int i = 0; i < positions.size(); i++) {
        numbers[i] = world(bundle, positions.get(i));
      }
    }
  }
}
