package org.ulamdb.bundle;

import java.util.Arrays;

/** Intersects two increasing lists of worlds, in time that follows the shorter. */
public final class WorldIntersection {
  /** A merge is quicker than binary searches until one list is this many times as long. */
  private static final int LOPSIDED = 16;

  private WorldIntersection() {}

  /** Finds the positions, in a slice of an array and in {@code others}, of the worlds in both. */
  public static void find(
      int[] worlds,
      int start,
      int size,
      Worlds others,
      SelectionVector inSlice,
      SelectionVector inOthers) {
    int otherSize = others.size();
    if (size == otherSize
        && worlds[start] == others.get(0)
        && isContiguous(worlds, start, size)
        && others.isContiguous()) {
      inSlice.selectAll(size);
      inOthers.selectAll(size);
      return;
    }
    int most = Math.min(size, otherSize);
    int[] own = inSlice.write(most);
    int[] other = inOthers.write(most);
    int count =
        size <= otherSize
            ? find(worlds, start, size, others.numbers(), 0, otherSize, own, other)
            : find(others.numbers(), 0, otherSize, worlds, start, size, other, own);
    inSlice.write(count);
    inOthers.write(count);
  }

  private static int find(
      int[] few,
      int fewStart,
      int fewSize,
      int[] many,
      int manyStart,
      int manySize,
      int[] inFew,
      int[] inMany) {
    int count = 0;
    boolean contiguous = isContiguous(many, manyStart, manySize);
    if (contiguous || manySize / LOPSIDED >= fewSize) {
      for (int i = 0; i < fewSize; i++) {
        int world = few[fewStart + i];
        int j =
            contiguous
                ? world - many[manyStart]
                : Arrays.binarySearch(many, manyStart, manyStart + manySize, world) - manyStart;
        if (j >= 0 && j < manySize) {
          inFew[count] = i;
          inMany[count++] = j;
        }
      }
      return count;
    }
    int i = 0;
    int j = 0;
    while (i < fewSize && j < manySize) {
      int difference = few[fewStart + i] - many[manyStart + j];
      int behind = difference >>> 31;
      int ahead = -difference >>> 31;
      inFew[count] = i;
      inMany[count] = j;
      count += 1 - behind - ahead;
      i += 1 - ahead;
      j += 1 - behind;
    }
    return count;
  }

  private static boolean isContiguous(int[] worlds, int start, int size) {
    return worlds[start + size - 1] - worlds[start] == size - 1;
  }
}
