package org.ulamdb.exec.window;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.DataType.Storage;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.SingleInputOperator;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A top-k filter below ORDER BY and LIMIT. It drops a row from the worlds where {@code count} other
 * rows beat it in the first sort key. Of n rows in random order about count * ln(n / count) are
 * among the best so far. Those are held until the end, when only the best are passed on to be
 * sorted.
 */
record TopKFilter(Operator input, List<SortKey> order, int count) implements SingleInputOperator {
  private static final int MAX_COUNT = 1 << 14;

  /** The input, less some rows that cannot be among the first {@code count} in an order. */
  static Operator of(Operator input, List<SortKey> order, long count) {
    return count > MAX_COUNT ? input : new TopKFilter(input, order, (int) count);
  }

  @Override
  public List<DataType> types() {
    return input.types();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      Heaps heaps = new Heaps(block, count, order, memory);
      BundleStore held = new BundleStore(types(), block, memory);
      long[] ranks = new long[block.size()];
      SelectionVector kept = new SelectionVector();
      BundleSubset subset = new BundleSubset(types());
      BundleSubset likely = new BundleSubset(types());
      input.run(
          block,
          offered -> {
            heaps.selectLikely(offered, kept);
            if (kept.size() == 0) {
              return;
            }
            Bundle row = likely.of(offered, kept);
            rank(row, held.count(), ranks);
            heaps.selectWithinTops(row.worlds(), ranks, kept);
            for (int i = 0; i < kept.size(); i++) {
              heaps.offer(row.worlds().get(kept.get(i)), ranks[kept.get(i)]);
            }
            if (kept.size() > 0) {
              held.add(subset.of(row, kept));
            }
          });
      Bundle row = ColumnPicker.blank(types().size());
      for (int bundle = 0; bundle < held.count(); bundle++) {
        block.poll(held.size(bundle));
        kept.selectAll(held.size(bundle));
        held.loadWorlds(bundle, kept, row.worlds());
        held.loadColumns(bundle, kept, row);
        rank(row, bundle, ranks);
        heaps.selectWithinTops(row.worlds(), ranks, kept);
        if (kept.size() > 0) {
          consumer.accept(subset.of(row, kept));
        }
      }
    }
  }

  /** Writes numbers that are never smaller for a later value. Different values may share one. */
  private void rank(Bundle row, int arrival, long[] ranks) {
    int size = row.size();
    if (order.isEmpty()) {
      Arrays.fill(ranks, 0, size, arrival);
      return;
    }
    SortKey key = order.get(0);
    ColumnVector values = row.column(key.column());
    if (values.type().storage() != Storage.OBJECT) {
      ValueOrder.codes(values, size, ranks);
    } else {
      for (int i = 0; i < size; i++) {
        ranks[i] =
            values.getObject(i) instanceof BigDecimal decimal
                ? ValueOrder.code(decimal.doubleValue())
                : 0;
      }
    }
    if (key.descending()) {
      for (int i = 0; i < size; i++) {
        ranks[i] = ~ranks[i];
      }
    }
    for (int i = 0; values.hasNulls() && i < size; i++) {
      if (values.isNull(i)) {
        ranks[i] = key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
    }
  }

  /** For each world, the least ranks so far, in a binary heap with the greatest on top. */
  private static final class Heaps {
    private final int size;
    private final long[] ranks;

    /** The tops again, side by side, as most offers read nothing else. */
    private final long[] tops;

    private final int firstWorld;

    private final @Nullable SortKey key;

    /** The doubles that the tops stand for, negated for a descending order. NaN lets all pass. */
    private final double[] limits;

    Heaps(WorldBlock block, int size, List<SortKey> order, MemoryAccount memory) {
      key = order.isEmpty() ? null : order.get(0);
      limits = new double[block.size()];
      Arrays.fill(limits, Double.NaN);
      this.size = size;
      firstWorld = block.first();
      ranks = memory.grow(new long[0], (long) block.size() * size);
      tops = new long[block.size()];
      Arrays.fill(ranks, Long.MAX_VALUE);
      Arrays.fill(tops, Long.MAX_VALUE);
    }

    /** A quick first look at a key of doubles, which drops most of what the tops would. */
    void selectLikely(Bundle row, SelectionVector kept) {
      int count = row.size();
      ColumnVector values = key == null ? null : row.column(key.column());
      if (key == null
          || values == null
          || values.type().storage() != Storage.DOUBLE
          || values.isConstant()
          || values.hasNulls()) {
        kept.selectAll(count);
        return;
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
    void selectWithinTops(Worlds worlds, long[] offered, SelectionVector kept) {
      int count = worlds.size();
      int[] numbers = worlds.numbers();
      int[] positions = kept.write(count);
      int next = 0;
      for (int i = 0; i < count; i++) {
        positions[next] = i;
        next += 1 + (int) ValueOrder.lessMask(tops[numbers[i] - firstWorld], offered[i]);
      }
      kept.write(next);
    }

    /** Puts a rank in place of a world's top. */
    void offer(int world, long rank) {
      int start = (world - firstWorld) * size;
      int hole = 0;
      for (int child = 1; child < size; child = 2 * hole + 1) {
        if (child + 1 < size) {
          child -= (int) ValueOrder.lessMask(ranks[start + child], ranks[start + child + 1]);
        }
        if (ranks[start + child] <= rank) {
          break;
        }
        ranks[start + hole] = ranks[start + child];
        hole = child;
      }
      ranks[start + hole] = rank;
      tops[world - firstWorld] = ranks[start];
      // The complement of a double's code is the code of its negative.
      limits[world - firstWorld] = ValueOrder.decode(ranks[start]);
    }
  }
}
