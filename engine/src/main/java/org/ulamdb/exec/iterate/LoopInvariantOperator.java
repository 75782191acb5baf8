package org.ulamdb.exec.iterate;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * A random part of an iteration's step that is the same in every round. It runs once for each
 * block.
 */
public final class LoopInvariantOperator implements Operator {
  private final Operator input;
  private final List<DataType> types;

  public LoopInvariantOperator(Operator input) {
    this.input = input;
    types = List.copyOf(input.types());
  }

  public Operator input() {
    return input;
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public double estimatedRows() {
    return input.estimatedRows();
  }

  @Override
  public boolean hasFixedRows() {
    return input.hasFixedRows();
  }

  @Override
  public void run(WorldBlock round, Consumer<Bundle> consumer) {
    WorldBlock loop = round.enclosingScope();
    loop.stateOf(this, StoredRows.class, () -> store(loop)).scan(consumer);
  }

  private StoredRows store(WorldBlock loop) {
    StoredRows rows = new StoredRows(types, loop);
    loop.inNestedScope(scope -> input.run(scope, rows::add));
    return rows;
  }
}
