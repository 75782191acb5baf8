package org.ulamdb.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.iterate.IterateOperator;
import org.ulamdb.exec.iterate.KeyedStateTable;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * A process with a KEY, in the form that splitting needs. A path's state is a summary of its table,
 * and then a reference to that {@link PathTable}. The paths of a block must be numbered from 0.
 *
 * @param start runs on the arguments
 * @param step runs on the arguments and the reference
 */
public record TableProcess(
    KeyedStateTable.Layout layout,
    int parameters,
    PathQuery start,
    PathQuery step,
    TableSummary summary)
    implements StochasticProcess {
  @Override
  public List<ColumnSchema> columns() {
    return summary.fields();
  }

  @Override
  public List<DataType> stateTypes() {
    return ColumnPicker.concat(
        columns().stream().map(ColumnSchema::type).toList(), List.of(PathTable.TYPE));
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    PathInputs withoutState = new PathInputs(parameters, 0);
    PathInputs withState = new PathInputs(parameters, 1);
    return new Stepper() {
      @Override
      public ColumnVector[] start(long key, Worlds worlds, ColumnVector[] arguments) {
        List<Bundle> rows =
            start.run(withoutState.of(key, 0, worlds, arguments, new ColumnVector[0]), source);
        return state(
            new KeyedStateTable(layout, worlds, MemoryAccount.unlimited()), rows, 0, worlds);
      }

      @Override
      public ColumnVector[] step(
          long key, int number, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state) {
        ColumnVector[] table = {state[state.length - 1]};
        List<Bundle> rows;
        try {
          rows = step.run(withState.of(key, number, worlds, arguments, table), source);
        } catch (UlamException failure) {
          throw IterateOperator.inRound(failure, layout.describe(number));
        }
        return state(withKeysOf(PathTable.of(table[0]), worlds), rows, number, worlds);
      }
    };
  }

  /** A working table that expects the keys of an earlier state. */
  private KeyedStateTable withKeysOf(PathTable earlier, Worlds worlds) {
    KeyedStateTable table = new KeyedStateTable(layout, worlds, MemoryAccount.unlimited());
    Bundle keys = ColumnPicker.nulls(layout.types());
    keys.setWorlds(worlds);
    for (PathTable.Row row : earlier.rows()) {
      for (int column = 0; column < layout.keys(); column++) {
        keys.setColumn(column, row.bundle().column(column));
      }
      table.add(keys);
    }
    table.advance(0);
    return table;
  }

  private ColumnVector[] state(
      KeyedStateTable checked, List<Bundle> rows, int number, Worlds worlds) {
    rows.forEach(checked::add);
    checked.advance(number);
    Worlds all = worlds.copy();
    List<PathTable.Row> kept = new ArrayList<>();
    checked.scan(row -> kept.add(new PathTable.Row(kept.size(), new Bundle(all, row.columns()))));
    PathTable table = new PathTable(kept, all.size());
    return Stream.concat(summary.of(table).stream(), Stream.of(table.references()))
        .toArray(ColumnVector[]::new);
  }
}
