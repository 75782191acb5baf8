package org.ulamdb.exec.expression;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;

/** A lazy COALESCE. It evaluates each operand in the worlds where all before it are NULL. */
final class CoalesceEvaluator implements InstructionEvaluator {
  private final LazyBranch[] operands;
  private final ColumnVector result;
  private final SelectionVector open = new SelectionVector();

  CoalesceEvaluator(DataType type, List<VectorProgram> operands) {
    this.operands = LazyBranch.of(operands);
    result = new ColumnVector(type);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle values, RegisterMachine machine) {
    machine.refer(instruction.register, valueOf(values));
  }

  private ColumnVector valueOf(Bundle row) {
    result.reset(row.size());
    open.selectAll(row.size());
    for (int i = 0; i < operands.length && open.size() > 0; i++) {
      ColumnVector values = operands[i].evaluate(row, open);
      boolean last = i == operands.length - 1 || !values.hasNulls();
      if (last && open.size() == row.size()) {
        return values;
      }
      if (last) {
        open.scatter(values, result);
        break;
      }
      if (!(values.isConstant() && values.isNull(0))) {
        if (open.size() == row.size()) {
          result.setRange(0, values, 0, row.size());
        } else {
          open.scatter(values, result);
        }
        result.clearNulls();
        open.keepNull(values);
      }
    }
    return result;
  }
}
