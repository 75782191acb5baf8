package org.ulamdb.exec.iterate;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * Reads the working table of the {@link IterateOperator} around it, and appends the number of the
 * round. Outside that operator it has no rows.
 */
public final class WorkingTableOperator implements Operator {
  private final List<DataType> types;
  private final double estimatedRows;
  private final boolean hasFixedRows;

  /** How far the iteration of one block has come. */
  static final class Round {
    private final WorkingTable table;
    int number;

    private Round(WorkingTable table) {
      this.table = table;
    }
  }

  /** Takes the types of the table's columns, followed by that of the number. */
  public WorkingTableOperator(List<DataType> types, double estimatedRows, boolean hasFixedRows) {
    this.types = List.copyOf(types);
    this.estimatedRows = estimatedRows;
    this.hasFixedRows = hasFixedRows;
  }

  /** Has it read a table, in a scope and all those nested in it. */
  Round bind(WorldBlock scope, WorkingTable table) {
    return scope.stateOf(this, Round.class, () -> new Round(table));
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
    block
        .findState(this, Round.class)
        .ifPresent(round -> round.table.scan(numbering(round, block, consumer)));
  }

  /** Passes a table's rows on, with the number of the round. */
  Consumer<Bundle> numbering(Round round, WorldBlock block, Consumer<Bundle> consumer) {
    Bundle output = ColumnPicker.blank(types.size());
    output.setColumn(types.size() - 1, ColumnVector.constant(DataType.BIGINT, (long) round.number));
    return row -> {
      block.poll(row.size());
      output.setWorlds(row.worlds());
      ColumnPicker.share(row, output, 0);
      consumer.accept(output);
    };
  }
}
