package org.ulamdb.exec.join;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.WorldIntersection;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.InvertedWorldIndex;
import org.ulamdb.exec.RowHashIndex;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/** A hash join's build side, as one block of worlds sees it. Its bundles are numbered from 0. */
sealed interface JoinBuildSide {
  RowHashIndex index();

  int count();

  /** The number of a bundle's worlds. */
  int size(int bundle);

  /** Lists, in order, at least those bundles of a bucket that are in any of some worlds. */
  void candidates(int bucket, Worlds worlds, SelectionVector bundles);

  /** Finds the worlds that a bundle shares with others, as positions in each. */
  void overlap(int bundle, Worlds others, SelectionVector inBundle, SelectionVector inOthers);

  /** Gives another bundle the values of one at some positions, until the next call. */
  void loadColumns(int bundle, SelectionVector positions, Bundle target);

  void loadWorlds(int bundle, SelectionVector positions, Worlds target);

  /** Ordinary rows, which stay in their buffer. */
  record Ordinary(ScanOperator scan, RowHashIndex index, WorldBlock block)
      implements JoinBuildSide {
    @Override
    public int count() {
      return scan.rows().size();
    }

    @Override
    public int size(int bundle) {
      return block.size();
    }

    @Override
    public void candidates(int bucket, Worlds worlds, SelectionVector bundles) {
      index.buckets().copyTo(bucket, bundles);
    }

    @Override
    public void overlap(
        int bundle, Worlds others, SelectionVector inBundle, SelectionVector inOthers) {
      WorldIntersection.find(block.worlds().numbers(), 0, block.size(), others, inBundle, inOthers);
    }

    @Override
    public void loadColumns(int bundle, SelectionVector positions, Bundle target) {
      scan.read(bundle, target);
    }

    @Override
    public void loadWorlds(int bundle, SelectionVector positions, Worlds target) {
      target.gather(block.worlds(), positions.values(), positions.size());
    }
  }

  /** Random rows, which each block stores for itself. */
  final class Random implements JoinBuildSide {
    private static final int SMALL_BUCKET = 16;

    private final MemoryAccount memory;
    private final BundleStore store;
    private final RowHashIndex index;
    private final InvertedWorldIndex.Builder indexer;

    /** The share of the block's worlds that an average bundle of each bucket is in. */
    private double[] densities = {};

    private final Map<Integer, InvertedWorldIndex> byWorld = new HashMap<>();

    Random(Operator rows, List<Integer> keyColumns, WorldBlock block, MemoryAccount memory) {
      this.memory = memory;
      store = new BundleStore(rows.types(), block, memory);
      index = RowHashIndex.of(rows, keyColumns, block, memory, store::add);
      BucketIndex buckets = index.buckets();
      indexer = new InvertedWorldIndex.Builder(store, buckets, block);
      for (int bucket = 0; bucket < buckets.count(); bucket++) {
        if (buckets.size(bucket) > SMALL_BUCKET) {
          densities = memory.grow(densities, bucket + 1L);
          for (int i = 0; i < buckets.size(bucket); i++) {
            densities[bucket] += store.size(buckets.item(bucket, i));
          }
          densities[bucket] /= (double) buckets.size(bucket) * block.size();
        }
      }
    }

    @Override
    public RowHashIndex index() {
      return index;
    }

    @Override
    public int count() {
      return store.count();
    }

    @Override
    public int size(int bundle) {
      return store.size(bundle);
    }

    @Override
    public void candidates(int bucket, Worlds worlds, SelectionVector bundles) {
      int size = index.buckets().size(bucket);
      // Looking up worlds pays if they are fewer than the bundles and would meet few of them.
      if (size <= Math.max(SMALL_BUCKET, worlds.size())
          || densities[bucket] * worlds.size() > 0.25) {
        index.buckets().copyTo(bucket, bundles);
        return;
      }
      InvertedWorldIndex inverted = byWorld.get(bucket);
      if (inverted == null) {
        inverted = indexer.fill(new InvertedWorldIndex(memory), bucket);
        byWorld.put(bucket, inverted);
      }
      lookUp(inverted, worlds, bundles);
    }

    private static void lookUp(
        InvertedWorldIndex inverted, Worlds worlds, SelectionVector bundles) {
      int total = 0;
      for (int i = 0; i < worlds.size(); i++) {
        int found = inverted.find(worlds.get(i));
        total += found < 0 ? 0 : inverted.size(found);
      }
      int[] list = bundles.write(total);
      int next = 0;
      for (int i = 0; i < worlds.size(); i++) {
        int found = inverted.find(worlds.get(i));
        for (int row = 0; found >= 0 && row < inverted.size(found); row++) {
          list[next++] = inverted.bundle(found, row);
        }
      }
      Arrays.sort(list, 0, total);
      int distinct = 0;
      for (int i = 0; i < total; i++) {
        if (i == 0 || list[i] != list[i - 1]) {
          list[distinct++] = list[i];
        }
      }
      bundles.write(distinct);
    }

    @Override
    public void overlap(
        int bundle, Worlds others, SelectionVector inBundle, SelectionVector inOthers) {
      store.overlap(bundle, others, inBundle, inOthers);
    }

    @Override
    public void loadColumns(int bundle, SelectionVector positions, Bundle target) {
      store.loadColumns(bundle, positions, target);
    }

    @Override
    public void loadWorlds(int bundle, SelectionVector positions, Worlds target) {
      store.loadWorlds(bundle, positions, target);
    }
  }
}
