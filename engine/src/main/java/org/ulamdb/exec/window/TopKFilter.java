package org.ulamdb.exec.window;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.DataType.Storage;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.SingleInputOperator;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A top-k filter below a LIMIT, or a ranking of which only the first places are kept. It drops a
 * row from the worlds where {@code count} other rows beat it in the first sort key. Of n rows in
 * random order about count * ln(n / count) are among the best so far. Those are held until their
 * partition ends, when only the best are passed on to be sorted.
 *
 * @param partitionColumns by which the input is clustered
 */
public record TopKFilter(
    Operator input, List<Integer> partitionColumns, List<SortKey> order, int count)
    implements SingleInputOperator {
  private static final int MAX_COUNT = 1 << 14;

  /** The input, less some rows that cannot be among the first {@code count} in an order. */
  public static Operator of(
      Operator input, List<Integer> partitionColumns, List<SortKey> order, long count) {
    boolean sortsQuicker =
        partitionColumns.isEmpty()
            && count > TopRanks.SMALL_HEAP
            && input.estimatedRows() <= WorldSortedRows.MOST_ROWS;
    if (count < 1 || count > MAX_COUNT || sortsQuicker) {
      return input;
    }
    Optional<Operator> rows =
        partitionColumns.isEmpty()
            ? Optional.of(input)
            : input.clusteredBy(new Clustering(partitionColumns, true));
    return rows.<Operator>map(
            clustered -> new TopKFilter(clustered, partitionColumns, order, (int) count))
        .orElse(input);
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return wanted.columns().equals(partitionColumns) ? Optional.of(this) : Optional.empty();
  }

  @Override
  public List<DataType> types() {
    return input.types();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      BestRows best = new BestRows(block, memory, consumer);
      input.run(block, best);
      best.flush();
    }
  }

  private final class BestRows implements Consumer<Bundle> {
    private final WorldBlock block;
    private final Consumer<Bundle> consumer;
    private final TopRanks tops;
    private final BundleStore held;
    private final long[] ranks;
    private final ClusterBoundary boundary = new ClusterBoundary(types(), partitionColumns);
    private final SelectionVector kept = new SelectionVector();

    private final BundleSubset subset = new BundleSubset(types());
    private final Bundle stored = ColumnPicker.blank(types().size());

    BestRows(WorldBlock block, MemoryAccount memory, Consumer<Bundle> consumer) {
      this.block = block;
      this.consumer = consumer;
      tops = new TopRanks(block, count, memory);
      held = new BundleStore(types(), block, memory);
      ranks = new long[block.size()];
    }

    @Override
    public void accept(Bundle row) {
      if (boundary.isBefore(row)) {
        flush();
      }
      rank(row, held.count(), ranks);
      if (tops.prefersWholeRows(row, held.count())) {
        tops.offerToAll(ranks);
        held.add(row);
        return;
      }
      tops.selectWithin(row.worlds(), ranks, kept);
      for (int i = 0; i < kept.size(); i++) {
        tops.offer(row.worlds().get(kept.get(i)), ranks[kept.get(i)]);
      }
      if (kept.size() > 0) {
        held.add(subset.of(row, kept));
      }
    }

    void flush() {
      for (int bundle = 0; bundle < held.count(); bundle++) {
        block.poll(held.size(bundle));
        kept.selectAll(held.size(bundle));
        held.loadWorlds(bundle, kept, stored.worlds());
        held.loadColumns(bundle, kept, stored);
        rank(stored, bundle, ranks);
        tops.selectWithin(stored.worlds(), ranks, kept);
        if (kept.size() > 0) {
          consumer.accept(subset.of(stored, kept));
        }
      }
      if (held.count() > 0) {
        tops.clear();
      }
      held.clear();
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
}
