package org.ulamdb.exec.window;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.BucketIndex;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.BundleStore;
import org.ulamdb.exec.RowHashIndex;
import org.ulamdb.exec.RowPreservingOperator;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Appends the results of window functions. Each world is ordered on its own, with ties in their
 * order of arrival, and the rows leave in the order in which they came.
 *
 * @param partitionColumns constant columns
 */
public record WindowOperator(
    Operator input, List<Integer> partitionColumns, List<SortKey> order, List<WindowColumn> columns)
    implements RowPreservingOperator {
  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(
        input.types(), columns.stream().map(each -> each.call().result()).toList());
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      List<DataType> types = input.types();
      BundleStore store = new BundleStore(types, block, memory);
      BucketIndex partitions =
          RowHashIndex.of(input, partitionColumns, block, memory, store::add).buckets();
      WindowEvaluator results = new WindowEvaluator(this, store, partitions, block, memory);
      for (int partition = 0; partition < partitions.count(); partition++) {
        results.compute(partition);
      }
      Bundle output = new Bundle(new Worlds(), ColumnVector.allocate(types()));
      SelectionVector all = new SelectionVector();
      for (int bundle = 0; bundle < store.count(); bundle++) {
        block.poll(store.size(bundle));
        all.selectAll(store.size(bundle));
        store.loadWorlds(bundle, all, output.worlds());
        store.loadColumns(bundle, all, output);
        for (int i = 0; i < columns.size(); i++) {
          results.column(i).load(bundle, all, output.column(types.size() + i));
        }
        consumer.accept(output);
      }
    }
  }
}
