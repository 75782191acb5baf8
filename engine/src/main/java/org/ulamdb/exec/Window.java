package org.ulamdb.exec;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/**
 * Appends the results of window functions. Each world is ordered on its own, with ties in their
 * order of arrival, and the rows leave in the order in which they came.
 *
 * @param partitionColumns constant columns
 */
public record Window(
    Operator input, List<Integer> partitionColumns, List<SortKey> order, List<WindowColumn> columns)
    implements RowByRow {
  @Override
  public List<Type> types() {
    return Columns.concat(
        input.types(), columns.stream().map(each -> each.call().result()).toList());
  }

  @Override
  public void run(Block block, Consumer<Bundle> consumer) {
    try (Memory memory = block.memory()) {
      List<Type> types = input.types();
      BundleStore store = new BundleStore(types, block, memory);
      Buckets partitions =
          KeyedRows.of(input, partitionColumns, block, memory, store::add).buckets();
      WindowResults results = new WindowResults(this, store, partitions, block, memory);
      for (int partition = 0; partition < partitions.count(); partition++) {
        results.compute(partition);
      }
      Bundle output = new Bundle(new Worlds(), Vector.allocate(types()));
      Positions all = new Positions();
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
