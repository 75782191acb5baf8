package org.ulamdb.bundle;

import java.util.Arrays;

/**
 * A mapping from buckets to their items, in compressed sparse row form, built by a counting sort.
 * Both are numbered from 0, and a bucket lists its items in order.
 */
public final class BucketIndex {
  private final MemoryAccount memory;
  private int[] starts = {};
  private int[] items = {};
  private int count;

  public BucketIndex(MemoryAccount memory) {
    this.memory = memory;
  }

  /** Starts afresh, with each item i below {@code itemCount} in {@code bucketOf[i]}. */
  public void fill(int[] bucketOf, int itemCount, int bucketCount) {
    count = bucketCount;
    starts = memory.grow(starts, bucketCount + 1L);
    items = memory.grow(items, itemCount);
    Arrays.fill(starts, 0, bucketCount + 1, 0);
    for (int item = 0; item < itemCount; item++) {
      starts[bucketOf[item]]++;
    }
    for (int bucket = 0; bucket < bucketCount; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    for (int item = itemCount - 1; item >= 0; item--) {
      items[--starts[bucketOf[item]]] = item;
    }
  }

  public int count() {
    return count;
  }

  public int size(int bucket) {
    return starts[bucket + 1] - starts[bucket];
  }

  /** Where a bucket starts among the items of all, which lie end to end. */
  public int start(int bucket) {
    return starts[bucket];
  }

  public int item(int bucket, int index) {
    return items[starts[bucket] + index];
  }

  public void copyTo(int bucket, SelectionVector target) {
    System.arraycopy(items, starts[bucket], target.write(size(bucket)), 0, size(bucket));
  }
}
