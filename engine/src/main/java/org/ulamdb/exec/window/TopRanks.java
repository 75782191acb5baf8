package org.ulamdb.exec.window;

import java.util.Arrays;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.SortKey;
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

  /** The doubles that the tops stand for, negated for a descending order. NaN lets all pass. */
  private final double[] limits;

  private boolean limitsAreStale;

  TopRanks(WorldBlock block, int size, MemoryAccount memory) {
    firstWorld = block.first();
    memory.reserve((long) size * block.size() * Long.BYTES);
    places = new long[size][block.size()];
    limits = new double[block.size()];
    clear();
  }

  void clear() {
    for (long[] place : places) {
      Arrays.fill(place, Long.MAX_VALUE);
    }
    limitsAreStale = true;
  }

  /** Whether to use {@link #offerToAll} for a row that comes after some others. */
  boolean prefersWholeRows(Bundle row, int rowsBefore) {
    return places.length <= SMALL_HEAP && rowsBefore < FIRST_ROWS && row.size() == limits.length;
  }

  /** Offers each world a rank, which is overwritten. */
  void offerToAll(long[] ranks) {
    for (int place = places.length - 1; place >= 0; place--) {
      keepLesser(places[place], ranks);
    }
    limitsAreStale = true;
  }

  private static void keepLesser(long[] kept, long[] offered) {
    for (int i = 0; i < kept.length; i++) {
      long change = (offered[i] - kept[i]) & ValueOrder.lessMask(offered[i], kept[i]);
      kept[i] += change;
      offered[i] -= change;
    }
  }

  /**
   * A quick first look at a key of doubles, which drops most of what {@link #selectWithin} would.
   */
  void selectLikely(Bundle row, SortKey key, SelectionVector kept) {
    int count = row.size();
    ColumnVector values = row.column(key.column());
    if (values.type().storage() != DataType.Storage.DOUBLE
        || values.isConstant()
        || values.hasNulls()) {
      kept.selectAll(count);
      return;
    }
    if (limitsAreStale) {
      // The complement of a double's code is the code of its negative.
      Arrays.setAll(limits, world -> ValueOrder.decode(places[0][world]));
      limitsAreStale = false;
    }
    double sign = key.descending() ? -1 : 1;
    double[] offered = values.doubles();
    int[] worlds = row.worlds().numbers();
    int[] positions = kept.write(count);
    int next = 0;
    for (int i = 0; i < count; i++) {
      if (!(sign * offered[i] > limits[worlds[i] - firstWorld])) {
        positions[next++] = i;
      }
    }
    kept.write(next);
  }

  /** Selects the ranks that are among their world's least, or tie with the last of them. */
  void selectWithin(Worlds worlds, long[] offered, SelectionVector kept) {
    int count = worlds.size();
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
    limits[lane] = ValueOrder.decode(places[0][lane]);
  }
}
