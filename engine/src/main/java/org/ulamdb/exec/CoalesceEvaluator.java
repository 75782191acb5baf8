package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** A lazy COALESCE. It evaluates each operand in the worlds where all before it are NULL. */
final class CoalesceEvaluator implements Evaluator {
  private final Branch[] operands;
  private final Vector result;
  private final Positions open = new Positions();

  CoalesceEvaluator(Type type, List<VectorProgram> operands) {
    this.operands = Branch.of(operands);
    result = new Vector(type);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle values, RegisterMachine machine) {
    machine.refer(instruction.register, valueOf(values));
  }

  private Vector valueOf(Bundle row) {
    result.reset(row.size());
    open.selectAll(row.size());
    for (int i = 0; i < operands.length && open.size() > 0; i++) {
      Vector values = operands[i].evaluate(row, open);
      boolean last = i == operands.length - 1 || !values.hasNulls();
      if (last && open.size() == row.size()) {
        return values;
      }
      if (last) {
        open.scatter(values, result);
        break;
      }
      if (!(values.isConstant() && values.isNull(0))) {
        copyKnown(values);
        open.keepNull(values);
      }
    }
    return result;
  }

  private void copyKnown(Vector values) {
    for (int i = 0; i < open.size(); i++) {
      if (!values.isNull(i)) {
        result.set(open.get(i), values, i);
      }
    }
  }
}
