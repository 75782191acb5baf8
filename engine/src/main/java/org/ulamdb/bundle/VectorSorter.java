package org.ulamdb.bundle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A stable sort of the positions of some vectors. One thread uses it.
 *
 * <p>A position is packed into a long under the leading bits of its key, so that most of the work
 * is a radix sort of primitives. Only the runs that agree in those bits are looked at again.
 */
public final class VectorSorter {
  private static final int FEW = 3;
  private static final int INSERTION_LIMIT = 8;

  /** So few values are placed by counting the smaller ones, which takes no branch. */
  private static final int COUNTING_LIMIT = 24;

  /** The counts for a digit of so many bits stay in the first cache. */
  private static final int DIGIT_BITS = 11;

  /** Smaller ranges are left to the caller to poll for. */
  private static final int POLL_LIMIT = 1 << 12;

  /** A vector to sort by. Its values may change between sorts. */
  public record Key(ColumnVector values, boolean descending, boolean nullsFirst) {
    public static Key ascending(ColumnVector values) {
      return new Key(values, false, false);
    }

    int compare(int left, int right) {
      boolean reversed = (values.isNull(left) || values.isNull(right)) ? nullsFirst : descending;
      int order = ValueOrder.compare(values, left, values, right);
      return reversed ? -order : order;
    }
  }

  private final MemoryAccount memory;
  private Key[] keys = {};
  private int[] order = {};
  private int[] spare = {};
  private long[] packed = {};
  private long[] moved = {};
  private int total;
  private boolean noTies;

  /** The ends of each digit's bucket, for each depth of the radix sort. */
  private final List<int[]> bucketEnds = new ArrayList<>();

  public VectorSorter(MemoryAccount memory) {
    this.memory = memory;
  }

  /** Returns the positions below {@code count} in order, in an array that the next sort reuses. */
  public int[] sort(int count, Key... by) {
    keys = by;
    total = count;
    order = memory.grow(order, count);
    spare = memory.grow(spare, count);
    packed = memory.grow(packed, count);
    moved = memory.grow(moved, count);
    for (int i = 0; i < count; i++) {
      order[i] = i;
    }
    noTies = false;
    sort(0, count, 0);
    return order;
  }

  /** Whether the last sort happened to see that no two positions tie. */
  public boolean foundNoTies() {
    return noTies;
  }

  /** Sorts a range that ties in the keys before {@code level} and is in order of position. */
  private void sort(int from, int to, int level) {
    if (to - from < 2 || level == keys.length) {
      return;
    }
    Key key = keys[level];
    if (key.values().isConstant()) {
      sort(from, to, level + 1);
    } else if (to - from <= FEW || key.values().type().storage() == DataType.Storage.OBJECT) {
      mergeSort(from, to, level);
    } else if (key.values().hasNulls()) {
      sortAroundNulls(from, to, level);
    } else {
      sortCodes(from, to, level);
    }
  }

  private void sortAroundNulls(int from, int to, int level) {
    Key key = keys[level];
    int middle = from;
    int later = 0;
    for (int i = from; i < to; i++) {
      if (key.values().isNull(order[i]) == key.nullsFirst()) {
        order[middle++] = order[i];
      } else {
        spare[later++] = order[i];
      }
    }
    System.arraycopy(spare, 0, order, middle, later);
    if (key.nullsFirst()) {
      sort(from, middle, level + 1);
      sortCodes(middle, to, level);
    } else {
      sortCodes(from, middle, level);
      sort(middle, to, level + 1);
    }
  }

  private void sortCodes(int from, int to, int level) {
    if (to - from < 2) {
      return;
    }
    ColumnVector values = keys[level].values();
    long flip = keys[level].descending() ? -1 : 0;
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    // The positions rise, so these are all those below some number.
    boolean whole = from == 0 && order[to - 1] == to - 1;
    if (whole) {
      ValueOrder.codes(values, to, packed);
    }
    for (int i = from; i < to; i++) {
      long code = (whole ? packed[i] : ValueOrder.code(values, order[i])) ^ flip;
      packed[i] = code;
      least = Math.min(least, code);
      greatest = Math.max(greatest, code);
    }
    int positionBits = Integer.SIZE - Integer.numberOfLeadingZeros(order[to - 1]);
    int lostBits = Math.max(0, positionBits + 1 - Long.numberOfLeadingZeros(greatest - least));
    for (int i = from; i < to; i++) {
      packed[i] = ((packed[i] - least) >>> lostBits) << positionBits | order[i];
    }
    sortPacked(from, to, 0);
    long tied = 0;
    order[from] = (int) (packed[from] & ((1L << positionBits) - 1));
    for (int i = from + 1; i < to; i++) {
      order[i] = (int) (packed[i] & ((1L << positionBits) - 1));
      tied |= ((packed[i] ^ packed[i - 1]) >>> positionBits) - 1;
    }
    if (tied >= 0) {
      noTies = to - from == total;
      return;
    }
    int start = from;
    while (start < to) {
      int end = start + 1;
      while (end < to && (packed[end] ^ packed[start]) >>> positionBits == 0) {
        end++;
      }
      if (end - start > 1) {
        memory.poll(end - start);
        sort(start, end, lostBits == 0 ? level + 1 : level);
      }
      start = end;
    }
  }

  /**
   * A most-significant-digit radix sort of distinct values that are not negative. The digit is
   * taken from their own range, and has about as many values as there are.
   */
  private void sortPacked(int from, int to, int depth) {
    if (to - from <= COUNTING_LIMIT) {
      sortByCounting(from, to);
      return;
    }
    long[] values = packed;
    int sortedTo = from + 1;
    while (sortedTo < to && values[sortedTo - 1] < values[sortedTo]) {
      sortedTo++;
    }
    if (sortedTo == to) {
      return;
    }
    int bits = Math.min(DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int[] ends = distribute(from, to, bits, depth);
    int start = from;
    int unsorted = from;
    for (int digit = 0; digit < 1 << bits; digit++) {
      if (ends[digit] - start > INSERTION_LIMIT) {
        sortByInsertion(unsorted, start);
        sortPacked(start, ends[digit], depth + 1);
        unsorted = ends[digit];
      }
      start = ends[digit];
    }
    sortByInsertion(unsorted, to);
  }

  /** Orders a range by its leading digit, and returns where each digit's values end. */
  private int[] distribute(int from, int to, int bits, int depth) {
    long[] values = packed;
    long least = Long.MAX_VALUE;
    long greatest = 0;
    for (int i = from; i < to; i++) {
      least = Math.min(least, values[i]);
      greatest = Math.max(greatest, values[i]);
    }
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
    if (depth == bucketEnds.size()) {
      bucketEnds.add(new int[0]);
    }
    int[] ends = memory.grow(bucketEnds.get(depth), 1 << bits);
    bucketEnds.set(depth, ends);
    Arrays.fill(ends, 0, 1 << bits, 0);
    for (int i = from; i < to; i++) {
      ends[(int) ((values[i] - least) >>> shift)]++;
    }
    for (int digit = 0, start = from; digit < 1 << bits; digit++) {
      int size = ends[digit];
      ends[digit] = start;
      start += size;
    }
    if (to - from > POLL_LIMIT) {
      memory.poll(to - from);
    }
    for (int i = from; i < to; i++) {
      moved[ends[(int) ((values[i] - least) >>> shift)]++] = values[i];
    }
    System.arraycopy(moved, from, values, from, to - from);
    return ends;
  }

  private void sortByCounting(int from, int to) {
    long[] values = packed;
    for (int i = from; i < to; i++) {
      long smaller = 0;
      for (int j = from; j < to; j++) {
        smaller += (values[j] - values[i]) >>> (Long.SIZE - 1);
      }
      moved[from + (int) smaller] = values[i];
    }
    System.arraycopy(moved, from, values, from, to - from);
  }

  private void sortByInsertion(int from, int to) {
    long[] values = packed;
    for (int i = from + 1; i < to; i++) {
      long value = values[i];
      int hole = i;
      for (; hole > from && values[hole - 1] > value; hole--) {
        values[hole] = values[hole - 1];
      }
      values[hole] = value;
    }
  }

  private void mergeSort(int from, int to, int level) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(from, middle, level);
    mergeSort(middle, to, level);
    if (to - from > POLL_LIMIT) {
      memory.poll(to - from);
    }
    if (!precedes(order[middle], order[middle - 1], level)) {
      return;
    }
    System.arraycopy(order, from, spare, from, middle - from);
    int right = middle;
    int next = from;
    for (int left = from; left < middle; left++) {
      while (right < to && precedes(order[right], spare[left], level)) {
        order[next++] = order[right++];
      }
      order[next++] = spare[left];
    }
  }

  private boolean precedes(int left, int right, int level) {
    for (int i = level; i < keys.length; i++) {
      int comparison = keys[i].compare(left, right);
      if (comparison != 0) {
        return comparison < 0;
      }
    }
    return false;
  }
}
