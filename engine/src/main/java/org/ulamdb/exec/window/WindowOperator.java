package org.ulamdb.exec.window;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.RowHashIndex;
import org.ulamdb.exec.RowPreservingOperator;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Appends the results of window functions. Each world is ordered on its own, with ties in their
 * order of arrival, and the rows leave in the order in which they came. If the input can bring each
 * partition's rows together, only a few partitions are held at a time, and stay in the cache.
 */
public final class WindowOperator implements RowPreservingOperator {
  /** Completed partitions leave once they have so many values in a column. */
  private static final int BATCH_VALUES = 1 << 13;

  private final Operator input;
  private final List<Integer> partitionColumns;
  private final List<SortKey> order;
  private final List<WindowColumn> columns;

  /** The columns by which the input is clustered, if any. */
  private final List<Integer> clusterColumns;

  /** Takes {@code partitionColumns} that are constant in each bundle. */
  public WindowOperator(
      Operator input,
      List<Integer> partitionColumns,
      List<SortKey> order,
      List<WindowColumn> columns) {
    Optional<Clustering.Clustered> clustered =
        new Clustering(partitionColumns, true).byAllOrOne(input);
    this.input = clustered.map(Clustering.Clustered::rows).orElse(input);
    clusterColumns = clustered.map(Clustering.Clustered::columns).orElse(List.of());
    this.partitionColumns = List.copyOf(partitionColumns);
    this.order = List.copyOf(order);
    this.columns = List.copyOf(columns);
  }

  @Override
  public Operator input() {
    return input;
  }

  List<SortKey> order() {
    return order;
  }

  List<WindowColumn> columns() {
    return columns;
  }

  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(
        input.types(), columns.stream().map(each -> each.call().result()).toList());
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return Set.copyOf(clusterColumns).equals(Set.copyOf(wanted.columns()))
        ? Optional.of(this)
        : Optional.empty();
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      HeldRows held = new HeldRows(block, memory, consumer);
      input.run(block, held);
      held.flush();
    }
  }

  private final class HeldRows implements Consumer<Bundle> {
    private final WorldBlock block;
    private final Consumer<Bundle> consumer;
    private final BundleStore store;
    private final RowHashIndex partitions;
    private final WindowEvaluator results;
    private final ClusterBoundary boundary = new ClusterBoundary(input.types(), clusterColumns);
    private final Bundle output = ColumnPicker.blank(types().size());
    private final SelectionVector all = new SelectionVector();
    private long values;

    HeldRows(WorldBlock block, MemoryAccount memory, Consumer<Bundle> consumer) {
      this.block = block;
      this.consumer = consumer;
      store = new BundleStore(input.types(), block, memory);
      partitions = new RowHashIndex(input, partitionColumns, memory);
      results =
          new WindowEvaluator(WindowOperator.this, store, partitions.buckets(), block, memory);
    }

    @Override
    public void accept(Bundle row) {
      if (boundary.isBefore(row) && values >= BATCH_VALUES) {
        flush();
      }
      partitions.add(row);
      store.add(row);
      values += row.size();
    }

    void flush() {
      partitions.seal();
      results.computeAll();
      int firstResult = output.width() - columns.size();
      for (int bundle = 0; bundle < store.count(); bundle++) {
        int size = store.size(bundle);
        block.poll(size);
        all.selectAll(size);
        store.loadWorlds(bundle, all, output.worlds());
        store.loadColumns(bundle, all, output);
        for (int i = 0; i < columns.size(); i++) {
          output.setColumn(firstResult + i, results.column(i).load(bundle, size, all));
        }
        consumer.accept(output);
      }
      store.clear();
      partitions.clear();
      values = 0;
    }
  }
}
