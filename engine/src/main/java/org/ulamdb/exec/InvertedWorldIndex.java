package org.ulamdb.exec;

import java.util.Arrays;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * An inverted index from each world to its bundles, for one bucket of a {@link BundleStore}. It
 * lists only the worlds that have any.
 */
public final class InvertedWorldIndex {
  private final MemoryAccount memory;
  private int[] worlds = {};
  private int[] starts = {};
  private int[] bundles = {};
  private int[] positions = {};
  private int count;

  public InvertedWorldIndex(MemoryAccount memory) {
    this.memory = memory;
    memory.reserve(128);
  }

  /** The number of worlds. They are in increasing order, and the other methods take an index. */
  public int count() {
    return count;
  }

  /** The index of a world, negative if it has no bundle. */
  public int find(int world) {
    return Arrays.binarySearch(worlds, 0, count, world);
  }

  int world(int index) {
    return worlds[index];
  }

  /** The number of a world's bundles. They are in the order in which they were stored. */
  public int size(int index) {
    return starts[index + 1] - starts[index];
  }

  public int bundle(int index, int row) {
    return bundles[starts[index] + row];
  }

  /** Where the world is among those of {@link #bundle}. */
  public int position(int index, int row) {
    return positions[starts[index] + row];
  }

  /** Fills indexes, each in time that follows its bucket and not the block. */
  public static final class Builder {
    private final BundleStore store;
    private final BucketIndex buckets;
    private final WorldBlock block;

    /** For each world of the block a count, then a place to write. All are 0 between calls. */
    private final int[] cursors;

    private final int[] seen;

    public Builder(BundleStore store, BucketIndex buckets, WorldBlock block) {
      this.store = store;
      this.buckets = buckets;
      this.block = block;
      cursors = new int[block.size()];
      seen = new int[block.size()];
    }

    public InvertedWorldIndex fill(InvertedWorldIndex index, int bucket) {
      int first = block.first();
      int count = 0;
      long entries = 0;
      for (int i = 0; i < buckets.size(bucket); i++) {
        int bundle = buckets.item(bucket, i);
        entries += store.size(bundle);
        for (int position = 0; position < store.size(bundle); position++) {
          int world = store.world(bundle, position);
          if (cursors[world - first]++ == 0) {
            seen[count++] = world;
          }
        }
        block.poll(store.size(bundle));
      }
      Arrays.sort(seen, 0, count);
      index.allocate(count, entries);
      for (int i = 0; i < count; i++) {
        index.worlds[i] = seen[i];
        index.starts[i + 1] = index.starts[i] + cursors[seen[i] - first];
        cursors[seen[i] - first] = index.starts[i];
      }
      for (int i = 0; i < buckets.size(bucket); i++) {
        int bundle = buckets.item(bucket, i);
        for (int position = 0; position < store.size(bundle); position++) {
          int entry = cursors[store.world(bundle, position) - first]++;
          index.bundles[entry] = bundle;
          index.positions[entry] = position;
        }
        block.poll(store.size(bundle));
      }
      for (int i = 0; i < count; i++) {
        cursors[seen[i] - first] = 0;
      }
      return index;
    }
  }

  private void allocate(int worldCount, long entries) {
    count = worldCount;
    worlds = memory.grow(worlds, worldCount);
    starts = memory.grow(starts, worldCount + 1L);
    bundles = memory.grow(bundles, entries);
    positions = memory.grow(positions, entries);
  }
}
