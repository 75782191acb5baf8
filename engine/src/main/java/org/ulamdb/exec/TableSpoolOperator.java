package org.ulamdb.exec;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Runs a shared subplan once for each block, and replays its bundles to each of its readers. They
 * are kept until the last reader has had them.
 */
public final class TableSpoolOperator implements Operator {
  private final Operator input;
  private final List<DataType> types;
  private final double estimatedRows;
  private final boolean hasFixedRows;
  private int readers;

  public TableSpoolOperator(Operator input) {
    this.input = input;
    // Asked of the input each time, these would walk the plan as a tree.
    types = List.copyOf(input.types());
    estimatedRows = input.estimatedRows();
    hasFixedRows = input.hasFixedRows();
  }

  /** This operator, for one more place in a plan that is being built. */
  public Operator forReader() {
    readers++;
    return this;
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public double estimatedRows() {
    return estimatedRows;
  }

  @Override
  public boolean hasFixedRows() {
    return hasFixedRows;
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    block.stateOf(this, BlockRows.class, BlockRows::new).replay(this, block, consumer);
  }

  private static final class BlockRows {
    private @Nullable BundleStore rows;
    private @Nullable MemoryAccount memory;
    private int replays;
    private int active;

    void replay(TableSpoolOperator spool, WorldBlock block, Consumer<Bundle> consumer) {
      BundleStore stored = rows;
      if (stored == null) {
        memory = block.memory();
        stored = new BundleStore(spool.types, block, memory);
        spool.input.run(block, stored::add);
        rows = stored;
      }
      Bundle output =
          new Bundle(
              new Worlds(),
              spool.types.stream().map(ColumnVector::new).toArray(ColumnVector[]::new));
      SelectionVector all = new SelectionVector();
      active++;
      for (int bundle = 0; bundle < stored.count(); bundle++) {
        all.selectAll(stored.size(bundle));
        stored.loadWorlds(bundle, all, output.worlds());
        stored.loadColumns(bundle, all, output);
        block.poll(output.size());
        consumer.accept(output);
      }
      // If a reader comes back after this, the rows are computed again and stay for good.
      active--;
      if (++replays == spool.readers && active == 0) {
        rows = null;
        requireNonNull(memory).close();
      }
    }
  }
}
