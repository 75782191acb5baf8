package org.ulamdb.exec.expression;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;

/**
 * A lazy CASE. It evaluates each condition in the worlds that no earlier one has decided, and each
 * result in the worlds that chose it.
 */
final class CaseEvaluator implements InstructionEvaluator {
  private final LazyBranch[] conditions;
  private final LazyBranch[] results;
  private final LazyBranch otherwise;
  private final ColumnVector result;
  private final SelectionVector taken = new SelectionVector();
  private SelectionVector open = new SelectionVector();
  private SelectionVector spare = new SelectionVector();

  CaseEvaluator(
      DataType type,
      List<VectorProgram> conditions,
      List<VectorProgram> results,
      VectorProgram otherwise) {
    this.conditions = LazyBranch.of(conditions);
    this.results = LazyBranch.of(results);
    this.otherwise = new LazyBranch(otherwise);
    result = new ColumnVector(type);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    machine.refer(instruction.register, valueOf(operands));
  }

  private ColumnVector valueOf(Bundle row) {
    result.reset(row.size());
    open.selectAll(row.size());
    for (int i = 0; i < conditions.length; i++) {
      ColumnVector condition = conditions[i].evaluate(row, open);
      taken.selectTrue(condition, open.size());
      if (taken.size() == open.size()) {
        return finish(results[i], row);
      }
      if (taken.size() > 0) {
        taken.translate(open);
        taken.scatter(results[i].evaluate(row, taken), result);
        close(condition);
      }
    }
    return finish(otherwise, row);
  }

  private void close(ColumnVector condition) {
    SelectionVector rest = spare;
    rest.selectNullOr(false, condition, open.size());
    rest.translate(open);
    spare = open;
    open = rest;
  }

  private ColumnVector finish(LazyBranch last, Bundle row) {
    ColumnVector values = last.evaluate(row, open);
    if (open.size() == row.size()) {
      return values;
    }
    open.scatter(values, result);
    return result;
  }
}
