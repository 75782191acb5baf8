package org.ulamdb.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.PositionGroups;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.expression.ExpressionCompiler;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.TableArgumentGroups;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;

/**
 * A VG call of one row in a process's START or STEP. Its table arguments are queries that may
 * depend on a path's state, so the paths that agree in those values are drawn together.
 *
 * @param firstColumn where its outputs go
 * @param site tells the call from the formula's others
 * @param keys the values on which the table arguments depend
 */
public record PathDraw(
    int firstColumn,
    VgCall call,
    long site,
    List<ScalarExpression> scalars,
    List<ScalarExpression> keys,
    List<MemoizedSubquery> tables,
    SingleRowCheck check) {
  /**
   * Adds the draw to a formula.
   *
   * @param inputs the formula's, of which the first is its key
   * @param plain whether it draws from the keyed hash
   */
  public void compile(ExpressionCompiler compiler, List<ScalarExpression> inputs, boolean plain) {
    if (plain && isTransition()) {
      compileTransition(compiler, inputs);
      return;
    }
    List<ScalarExpression> operands = new ArrayList<>(scalars);
    operands.addAll(tables.isEmpty() ? inputs.subList(0, 1) : inputs);
    operands.addAll(keys);
    compiler.draw(
        firstColumn,
        call,
        site,
        operands,
        tables.isEmpty() ? () -> TableArgumentGroups.NONE : TablesByState::new);
  }

  /** Whether it is a choice from a table that a discrete state selects, as in a Markov chain. */
  private boolean isTransition() {
    return !keys.isEmpty()
        && keys.stream().noneMatch(key -> key.type().equals(DataType.DOUBLE))
        && call.generator().create(RandomNumberSource.KEYED_HASH) instanceof ChoiceLaw;
  }

  private void compileTransition(ExpressionCompiler compiler, List<ScalarExpression> inputs) {
    List<ScalarExpression> operands = new ArrayList<>(keys);
    operands.addAll(inputs);
    List<DataType> types = operands.stream().map(ScalarExpression::type).toList();
    VgCall byState =
        new VgCall(
            call.name(),
            types,
            List.of(),
            VgCall.ParameterNames.NONE,
            call.outputs(),
            call.rows(),
            source ->
                new TransitionGenerator(call, types.subList(0, keys.size()), tables.get(0), check));
    operands.add(inputs.get(0));
    compiler.draw(firstColumn, byState, site, operands, () -> TableArgumentGroups.NONE);
  }

  private final class TablesByState implements TableArgumentGroups {
    private final PositionGroups groups =
        new PositionGroups(
            keys.stream().map(ScalarExpression::type).toList(), MemoryAccount.unlimited());
    private final ParameterTable[][] found = new ParameterTable[tables.size()][];

    @Override
    public int divide(Bundle operands) {
      int width = operands.width();
      ColumnVector[] values = Arrays.copyOfRange(operands.columns(), width - keys.size(), width);
      int count = groups.divide(values, operands.size());
      Arrays.setAll(found, i -> tables.get(i).find(values, groups.firstPositions(), count));
      return count;
    }

    @Override
    public List<ParameterTable> select(Bundle operands, int group, SelectionVector positions) {
      groups.select(group, positions);
      List<ParameterTable> arguments = new ArrayList<>(found.length);
      for (ParameterTable[] byGroup : found) {
        if (byGroup[group].rows() == 0) {
          throw check.noRow(operands, scalars.size(), positions.get(0));
        }
        arguments.add(byGroup[group]);
      }
      return arguments;
    }
  }
}
