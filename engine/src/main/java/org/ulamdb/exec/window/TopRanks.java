package org.ulamdb.exec.window;

import java.util.Arrays;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.SortingNetwork;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * The least ranks so far in each world of a block. A few are kept sorted, with each place a vector
 * over the worlds, so that a row can pass through all of them at once. More are kept in a binary
 * heap for each world, with the greatest on top.
 */
final class TopRanks {
  static final int SMALL_HEAP = 16;

  /** So many first rows each enter too many heaps for it to pay to pick those out. */
  private static final int FIRST_ROWS = 128;

  /** From the greatest down. Of large heaps only the tops are here. */
  private final long[][] places;

  /** By world, if they are large. */
  private final long[][] heaps;

  private final int firstWorld;
  private final int lanes;
  private final ColumnVector within = new ColumnVector(DataType.BOOLEAN);

  TopRanks(WorldBlock block, int size, MemoryAccount memory) {
    firstWorld = block.first();
    lanes = block.size();
    memory.reserve((long) size * lanes * Long.BYTES);
    places = new long[size <= SMALL_HEAP ? size : 1][lanes];
    heaps = new long[size <= SMALL_HEAP ? 0 : lanes][size];
    clear();
  }

  void clear() {
    for (long[] place : places) {
      Arrays.fill(place, Long.MAX_VALUE);
    }
    for (long[] heap : heaps) {
      Arrays.fill(heap, Long.MAX_VALUE);
    }
  }

  /** Whether to use {@link #offerToAll} for a row that comes after some others. */
  boolean prefersWholeRows(Bundle row, int rowsBefore) {
    return heaps.length == 0 && rowsBefore < FIRST_ROWS && row.size() == lanes;
  }

  /** Offers each world a rank, which is overwritten. */
  void offerToAll(long[] ranks) {
    for (int place = places.length - 1; place >= 0; place--) {
      SortingNetwork.exchange(places[place], ranks, lanes);
    }
  }

  /** Selects the ranks that are among their world's least, or tie with the last of them. */
  void selectWithin(Worlds worlds, long[] offered, SelectionVector kept) {
    int count = worlds.size();
    if (count == lanes) {
      flagNotAbove(offered, places[0], within.reset(count).longs(), count);
      kept.selectTrue(within, count);
      return;
    }
    int[] numbers = worlds.numbers();
    int[] positions = kept.write(count);
    long[] tops = places[0];
    int next = 0;
    for (int i = 0; i < count; i++) {
      positions[next] = i;
      next += 1 + (int) ValueOrder.lessMask(tops[numbers[i] - firstWorld], offered[i]);
    }
    kept.write(next);
  }

  private static void flagNotAbove(long[] offered, long[] tops, long[] flags, int count) {
    for (int i = 0; i < count; i++) {
      flags[i] = 1 + ValueOrder.lessMask(tops[i], offered[i]);
    }
  }

  /** Puts a rank in place of a world's top. */
  void offer(int world, long rank) {
    int lane = world - firstWorld;
    if (heaps.length > 0) {
      places[0][lane] = siftDown(heaps[lane], rank);
      return;
    }
    int hole = 0;
    for (; hole + 1 < places.length && places[hole + 1][lane] > rank; hole++) {
      places[hole][lane] = places[hole + 1][lane];
    }
    places[hole][lane] = rank;
  }

  /** Replaces a heap's top, and returns the new one. */
  private static long siftDown(long[] heap, long rank) {
    int hole = 0;
    for (int child = 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length) {
        child -= (int) ValueOrder.lessMask(heap[child], heap[child + 1]);
      }
      if (heap[child] <= rank) {
        break;
      }
      heap[hole] = heap[child];
      hole = child;
    }
    heap[hole] = rank;
    return heap[0];
  }
}
