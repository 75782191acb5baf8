package org.ulamdb.exec.redraw;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.DrawHook;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.vg.VgCall;

/**
 * Runs its input k + 2 times in each block, for the Sobol' indices of k inputs: as it is, with all
 * of them drawn again, and with each alone. It appends the columns that {@link RowRole} describes,
 * and adds a row with the values of each input.
 *
 * @param remembered the calls that may be replayed
 */
public record PickFreezeOperator(Operator input, List<RedrawnInput> inputs, List<VgCall> remembered)
    implements Operator {
  private static final List<DataType> APPENDED =
      List.of(DataType.VARCHAR, DataType.VARCHAR, DataType.DOUBLE);
  private static final ColumnVector NO_VALUE = ColumnVector.constant(DataType.DOUBLE, null);

  @Override
  public List<DataType> types() {
    return ColumnPicker.concat(input.types(), APPENDED);
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    block.inNestedScope(
        shared -> {
          PickFreezeRuns runs = new PickFreezeRuns(inputs, remembered, shared);
          shared.stateOf(DrawHook.class, DrawHook.class, () -> runs);
          runAs(RowRole.ORIGINAL, null, shared, consumer);
          runs.redraw(0, inputs.size());
          runAs(RowRole.ALL_REDRAWN, null, shared, consumer);
          for (int i = 0; i < inputs.size(); i++) {
            String name = inputs.get(i).name();
            runs.redraw(i, i + 1);
            runAs(RowRole.ONE_REDRAWN, name, shared, consumer);
            Optional<ColumnVector> values = runs.observer(i).values();
            Bundle row =
                labelled(
                    values.isPresent() ? RowRole.INPUT_VALUE : RowRole.NO_SINGLE_VALUE,
                    name,
                    values.orElse(NO_VALUE));
            row.setWorlds(block.worlds());
            consumer.accept(row);
          }
        });
  }

  private void runAs(
      RowRole role, @Nullable String name, WorldBlock shared, Consumer<Bundle> consumer) {
    Bundle output = labelled(role, name, NO_VALUE);
    shared.inNestedScope(
        scope ->
            input.run(
                scope,
                row -> {
                  output.setWorlds(row.worlds());
                  ColumnPicker.share(row, output, 0);
                  consumer.accept(output);
                }));
  }

  private Bundle labelled(RowRole role, @Nullable String name, ColumnVector value) {
    Bundle row = ColumnPicker.nulls(types());
    int first = row.width() - APPENDED.size();
    row.setColumn(first, ColumnVector.constant(DataType.VARCHAR, role.name()));
    row.setColumn(first + 1, ColumnVector.constant(DataType.VARCHAR, name));
    row.setColumn(first + 2, value);
    return row;
  }
}
