package org.ulamdb.exec.expression;

import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;

/**
 * Runs the program of a lazy operand, such as a CASE's result, in only those worlds that reach it.
 * Its inputs are gathered for those worlds, so it cannot fail in another.
 */
public final class LazyBranch {
  private final ProgramInterpreter interpreter;
  private final VectorProgram.Input[] inputs;
  private final Bundle subset;

  public LazyBranch(VectorProgram program) {
    interpreter = new ProgramInterpreter(program);
    inputs = program.inputs;
    subset =
        ColumnPicker.blank(
            Arrays.stream(inputs).mapToInt(VectorProgram.Input::column).max().orElse(-1) + 1);
    for (VectorProgram.Input input : inputs) {
      subset.setColumn(input.column(), new ColumnVector(program.types.get(input.register())));
    }
  }

  static LazyBranch[] of(List<VectorProgram> programs) {
    return programs.stream().map(LazyBranch::new).toArray(LazyBranch[]::new);
  }

  public ColumnVector evaluate(Bundle row) {
    return interpreter.evaluate(row)[0];
  }

  /** Whether all that it reads of a row is constant. */
  public boolean isConstantIn(Bundle row) {
    for (VectorProgram.Input input : inputs) {
      if (!row.column(input.column()).isConstant()) {
        return false;
      }
    }
    return true;
  }

  /** The values at some positions, of which there is at least one, side by side. */
  public ColumnVector evaluate(Bundle row, SelectionVector positions) {
    if (positions.size() == row.size()) {
      return evaluate(row);
    }
    // A branch draws nothing, so it sees how many worlds there are, but never which.
    subset.worlds().write(positions.size());
    for (VectorProgram.Input input : inputs) {
      positions.gather(row.column(input.column()), subset.column(input.column()));
    }
    return evaluate(subset);
  }
}
