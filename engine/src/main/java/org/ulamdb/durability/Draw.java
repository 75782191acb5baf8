package org.ulamdb.durability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.exec.Expression;
import org.ulamdb.exec.ExpressionCompiler;
import org.ulamdb.exec.Positions;
import org.ulamdb.exec.TableGroups;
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
public record Draw(
    int firstColumn,
    VgCall call,
    long site,
    List<Expression> scalars,
    List<Expression> keys,
    List<Lookup> tables,
    RowCheck check) {
  /** Adds the draw to a formula, given the formula's inputs, of which the first is its key. */
  public void compile(ExpressionCompiler compiler, List<Expression> inputs) {
    List<Expression> operands = new ArrayList<>(scalars);
    operands.addAll(tables.isEmpty() ? inputs.subList(0, 1) : inputs);
    operands.addAll(keys);
    compiler.draw(
        firstColumn,
        call,
        site,
        operands,
        tables.isEmpty() ? () -> TableGroups.NONE : TablesByState::new);
  }

  private final class TablesByState implements TableGroups {
    private final Groups groups = new Groups(keys.stream().map(Expression::type).toList());
    private final ParameterTable[][] found = new ParameterTable[tables.size()][];

    @Override
    public int divide(Bundle operands) {
      int width = operands.width();
      groups.of(
          Arrays.copyOfRange(operands.columns(), width - keys.size(), width), operands.size());
      Arrays.setAll(found, i -> tables.get(i).find(groups.keys(), groups.count()));
      return groups.count();
    }

    @Override
    public List<ParameterTable> select(Bundle operands, int group, Positions positions) {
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
