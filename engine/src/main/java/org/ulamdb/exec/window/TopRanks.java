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
 * The least ranks so far in each world of a block, as binary heaps with the greatest on top. Each
 * place of the heaps is a vector over the worlds. Small heaps are kept fully sorted, so that a row
 * can pass through all of them at once.
 */
final class TopRanks {
  private static final int SMALL_HEAP = 16;

  /** So many first rows each enter too many heaps for it to pay to pick those out. */
  private static final int FIRST_ROWS = 128;

  private final long[][] places;
  private final int firstWorld;

  private final int lanes;
  private final ColumnVector within = new ColumnVector(DataType.BOOLEAN);

  TopRanks(WorldBlock block, int size, MemoryAccount memory) {
    firstWorld = block.first();
    memory.reserve((long) size * block.size() * Long.BYTES);
    places = new long[size][block.size()];
    lanes = block.size();
    clear();
  }

  void clear() {
    for (long[] place : places) {
      Arrays.fill(place, Long.MAX_VALUE);
    }
  }

  /** Whether to use {@link #offerToAll} for a row that comes after some others. */
  boolean prefersWholeRows(Bundle row, int rowsBefore) {
    return places.length <= SMALL_HEAP && rowsBefore < FIRST_ROWS && row.size() == lanes;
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
    boolean sorted = places.length <= SMALL_HEAP;
    int hole = 0;
    for (int child = 1; child < places.length; child = sorted ? hole + 1 : 2 * hole + 1) {
      if (!sorted && child + 1 < places.length) {
        child -= (int) ValueOrder.lessMask(places[child][lane], places[child + 1][lane]);
      }
      if (places[child][lane] <= rank) {
        break;
      }
      places[hole][lane] = places[child][lane];
      hole = child;
    }
    places[hole][lane] = rank;
  }
}
