package org.ulamdb.exec.join;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.RowHashIndex;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A lookup join's index of ordinary rows by equality, probed with a different key in each world. It
 * is an array for dense integer keys, and otherwise a hash table.
 */
final class EqualityIndex {
  /** Integer keys within this span are looked up in an array, however few they are. */
  private static final int SMALL_SPAN = 1 << 20;

  private static final int SPAN_PER_ROW = 4;

  private final RowHashIndex keyed;
  private final BucketIndex buckets;
  private final boolean[] nullsEqual;
  private final boolean unique;
  private long least;

  /**
   * The bucket of each key from the least on, and then one absent. Empty if the keys do not suit.
   */
  private int[] byOffset = {};

  /** Takes keys whose right columns are the table's. */
  EqualityIndex(ScanOperator table, List<JoinKey> keys, WorldBlock block) {
    keyed = RowHashIndex.of(table, keys.stream().map(JoinKey::right).toList(), block);
    buckets = keyed.buckets();
    unique = buckets.count() == table.rows().size();
    nullsEqual = new boolean[keys.size()];
    for (int i = 0; i < nullsEqual.length; i++) {
      nullsEqual[i] = keys.get(i).nullsEqual();
    }
    ColumnVector first = keyed.keys()[0];
    if (keys.size() == 1 && first.type().storage() == DataType.Storage.LONG) {
      tabulate(first, table.rows());
    }
  }

  private void tabulate(ColumnVector keys, RowBuffer rows) {
    int[] present = IntStream.range(0, buckets.count()).filter(i -> !keys.isNull(i)).toArray();
    least = Arrays.stream(present).mapToLong(keys::getLong).min().orElse(0);
    long span = Arrays.stream(present).mapToLong(keys::getLong).max().orElse(0) - least;
    if (span < 0
        || span > Math.max(SMALL_SPAN, (long) SPAN_PER_ROW * present.length)
        || !rows.hasRoomForIndex(span * Integer.BYTES)) {
      return;
    }
    byOffset = rows.indexMemory().grow(byOffset, span + 2);
    Arrays.fill(byOffset, KeyTable.ABSENT);
    for (int bucket : present) {
      byOffset[(int) (keys.getLong(bucket) - least)] = bucket;
    }
  }

  IndexProbe partners(WorldBlock block) {
    SelectionVector positions = new SelectionVector();
    int[] found = new int[block.size()];
    int[] rows = new int[block.size()];
    return (values, count, layers) -> {
      boolean tabulated = byOffset.length > 0 && !values[0].hasNulls();
      int missing =
          tabulated ? lookUp(values[0].longs(), count, found) : hash(values, count, found);
      if (missing == 0) {
        positions.selectAll(count);
      } else {
        dropAbsent(count, found, positions);
      }
      if (!unique) {
        emitLayers(positions, found, rows, layers);
      } else if (positions.size() > 0) {
        // Buckets are numbered as their keys first come.
        layers.accept(positions, found);
      }
    };
  }

  /** Writes each key's bucket, and returns the number that are absent. */
  private int lookUp(long[] keys, int count, int[] found) {
    int[] table = byOffset;
    long first = least;
    int beyond = table.length - 1;
    int missing = 0;
    for (int i = 0; i < count; i++) {
      long offset = keys[i] - first;
      int bucket = table[offset >= 0 && offset < beyond ? (int) offset : beyond];
      found[i] = bucket;
      missing += bucket >>> 31;
    }
    return missing;
  }

  private int hash(ColumnVector[] values, int count, int[] found) {
    int missing = 0;
    for (int i = 0; i < count; i++) {
      found[i] = canMatch(values, i) ? keyed.find(values, i) : KeyTable.ABSENT;
      missing += found[i] >>> 31;
    }
    return missing;
  }

  private boolean canMatch(ColumnVector[] values, int position) {
    for (int i = 0; i < values.length; i++) {
      if (!nullsEqual[i] && values[i].isNull(position)) {
        return false;
      }
    }
    return true;
  }

  private static void dropAbsent(int count, int[] found, SelectionVector positions) {
    int[] kept = positions.write(count);
    int next = 0;
    for (int i = 0; i < count; i++) {
      int bucket = found[i];
      kept[next] = i;
      found[next] = bucket;
      next += ~bucket >>> 31;
    }
    positions.write(next);
  }

  /** Gives the first row of each position's bucket, then the second of those that have one. */
  private void emitLayers(
      SelectionVector positions, int[] found, int[] rows, IndexProbe.Layers layers) {
    for (int depth = 0; positions.size() > 0; depth++) {
      int size = positions.size();
      for (int i = 0; i < size; i++) {
        rows[i] = buckets.item(found[i], depth);
      }
      layers.accept(positions, rows);
      int[] kept = positions.values();
      int next = 0;
      for (int i = 0; i < size; i++) {
        int bucket = found[i];
        kept[next] = kept[i];
        found[next] = bucket;
        next += (depth + 1 - buckets.size(bucket)) >>> 31;
      }
      positions.write(next);
    }
  }
}
