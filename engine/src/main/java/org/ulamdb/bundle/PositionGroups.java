package org.ulamdb.bundle;

import java.util.Arrays;
import java.util.List;

/** Groups the positions of some vectors by their values. One thread reuses it. */
public final class PositionGroups {
  /** So few groups are picked out one by one, which is quicker than sorting. */
  private static final int FEW_GROUPS = 3;

  /** So many get a list each, with room for all positions, which saves counting them first. */
  private static final int LISTED_GROUPS = 16;

  private final MemoryAccount memory;
  private final KeyTable distinct;
  private final KeyProbe probe;
  private final BucketIndex buckets;
  private int[] bucketOf = {};
  private int[] byOffset = {};
  private int size;
  private int bucketCount;
  private int[] lists = {};
  private final int[] listEnds = new int[LISTED_GROUPS];

  // By group: its bucket, as some buckets are empty, and its first position.
  private int[] used = {};
  private int[] firsts = {};
  private int count;

  public PositionGroups(List<DataType> types, MemoryAccount memory) {
    this.memory = memory;
    distinct = new KeyTable(types, memory);
    probe = new KeyProbe(distinct);
    buckets = new BucketIndex(memory);
  }

  /** Groups the positions below {@code positions}, and returns the number of groups. */
  public int divide(ColumnVector[] values, int positions) {
    size = positions;
    bucketCount = numberByOffset(values);
    if (bucketCount == 0) {
      distinct.clear(distinct.size());
      bucketOf = probe.addAll(values, size);
      bucketCount = distinct.size();
    }
    if (bucketCount > LISTED_GROUPS) {
      buckets.fill(bucketOf, size, bucketCount);
    } else if (bucketCount > FEW_GROUPS) {
      fillLists();
    }
    used = memory.grow(used, bucketCount);
    firsts = memory.grow(firsts, bucketCount);
    count = 0;
    for (int bucket = 0; bucket < bucketCount; bucket++) {
      int first = firstOf(bucket);
      if (first >= 0) {
        used[count] = bucket;
        firsts[count++] = first;
      }
    }
    return count;
  }

  private void fillLists() {
    lists = memory.grow(lists, (long) bucketCount * size);
    for (int bucket = 0; bucket < bucketCount; bucket++) {
      listEnds[bucket] = bucket * size;
    }
    for (int i = 0; i < size; i++) {
      lists[listEnds[bucketOf[i]]++] = i;
    }
  }

  private int firstOf(int bucket) {
    if (bucketCount > LISTED_GROUPS) {
      return buckets.size(bucket) == 0 ? -1 : buckets.item(bucket, 0);
    }
    if (bucketCount > FEW_GROUPS) {
      return listEnds[bucket] == bucket * size ? -1 : lists[bucket * size];
    }
    int position = 0;
    while (position < size && bucketOf[position] != bucket) {
      position++;
    }
    return position < size ? position : -1;
  }

  /**
   * Numbers the buckets without hashing, if the values are integers that lie close together.
   * Returns a bound on the numbers, or else 0.
   */
  private int numberByOffset(ColumnVector[] values) {
    byOffset = memory.grow(byOffset, size);
    int[] numbers = byOffset;
    bucketOf = numbers;
    if (values.length == 1
        && !values[0].isConstant()
        && !values[0].hasNulls()
        && values[0].type().storage() == DataType.Storage.LONG) {
      // Small numbers, such as grades, serve as they are.
      long[] longs = values[0].longs();
      long union = 0;
      for (int i = 0; i < size; i++) {
        numbers[i] = (int) longs[i];
        union |= longs[i];
      }
      if (union >= 0 && union < LISTED_GROUPS) {
        return (int) union + 1;
      }
    }
    Arrays.fill(numbers, 0, size, 0);
    int bound = 1;
    for (ColumnVector value : values) {
      if (value.isConstant() || size == 1) {
        continue;
      }
      if (value.hasNulls() || value.type().storage() != DataType.Storage.LONG) {
        return 0;
      }
      long[] longs = value.longs();
      long least = longs[0];
      long greatest = least;
      for (int i = 1; i < size; i++) {
        least = Math.min(least, longs[i]);
        greatest = Math.max(greatest, longs[i]);
      }
      if (Long.compareUnsigned(greatest - least, 4L * size / bound) >= 0) {
        return 0;
      }
      for (int i = 0; i < size; i++) {
        numbers[i] += (int) (longs[i] - least) * bound;
      }
      bound *= (int) (greatest - least) + 1;
    }
    return bound;
  }

  /** Each group's first position, in an array that is reused. */
  public int[] firstPositions() {
    return firsts;
  }

  /** Writes a group's positions. */
  public void select(int group, SelectionVector positions) {
    if (count == 1) {
      positions.selectAll(size);
    } else if (bucketCount > LISTED_GROUPS) {
      buckets.copyTo(used[group], positions);
    } else if (bucketCount > FEW_GROUPS) {
      int start = used[group] * size;
      int length = listEnds[used[group]] - start;
      System.arraycopy(lists, start, positions.write(length), 0, length);
    } else {
      positions.selectEqual(bucketOf, used[group], size);
    }
  }
}
