package org.ulamdb.exec.window;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.DataType.Storage;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.exec.SingleInputOperator;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A top-k filter below ORDER BY and LIMIT. It drops a row from the worlds where {@code count}
 * earlier rows already beat it in the first sort key. Of n rows in random order about count * ln(n
 * / count) stay, and only they need be sorted.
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
      Heaps heaps = new Heaps(block.size(), count, memory);
      SelectionVector kept = new SelectionVector();
      BundleSubset subset = new BundleSubset(types());
      SortKey key = order.isEmpty() ? null : order.get(0);

      input.run(
          block,
          row -> {
            int[] positions = kept.write(row.size());
            int[] worlds = row.worlds().numbers();
            int first = block.first();
            int next = 0;

            for (int i = 0; i < row.size(); i++) {
              if (heaps.offer(
                  worlds[i] - first,
                  key == null ? heaps.arrivals++ : rank(key, row.column(key.column()), i))) {
                positions[next++] = i;
              }
            }
            kept.write(next);
            if (next > 0) {
              consumer.accept(subset.of(row, kept));
            }
          });
    }
  }

  /** A number that is never smaller for a later value. Different values may share one. */
  private static long rank(SortKey key, ColumnVector values, int position) {
    if (values.isNull(position)) {
      return key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    long code = 0;
    if (values.type().storage() != Storage.OBJECT) {
      code = ValueOrder.code(values, position);
    } else if (values.getObject(position) instanceof BigDecimal decimal) {
      code = ValueOrder.code(decimal.doubleValue());
    }
    return key.descending() ? ~code : code;
  }

  /** For each world, the least ranks so far, in a binary heap with the greatest on top. */
  private static final class Heaps {
    private final int size;
    private final long[] ranks;

    /** The tops again, side by side, as most offers read nothing else. */
    private final long[] tops;

    /** Ranks the rows if there is no key. */
    private long arrivals;

    Heaps(int worlds, int size, MemoryAccount memory) {
      this.size = size;
      ranks = memory.grow(new long[0], (long) worlds * size);
      tops = new long[worlds];
      Arrays.fill(ranks, Long.MAX_VALUE);
      Arrays.fill(tops, Long.MAX_VALUE);
    }

    /** Tells whether a rank is among a world's least, or ties with the last of them. */
    boolean offer(int world, long rank) {
      if (rank > tops[world]) {
        return false;
      }
      int start = world * size;
      int hole = 0;
      for (int child = 1; child < size; child = 2 * hole + 1) {
        if (child + 1 < size && ranks[start + child + 1] > ranks[start + child]) {
          child++;
        }
        if (ranks[start + child] <= rank) {
          break;
        }
        ranks[start + hole] = ranks[start + child];
        hole = child;
      }
      ranks[start + hole] = rank;
      tops[world] = ranks[start];
      return true;
    }
  }
}
