package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * A lazy CASE. It evaluates each condition in the worlds that no earlier one has decided, and each
 * result in the worlds that chose it.
 */
final class CaseEvaluator implements Evaluator {
  private final Branch[] conditions;
  private final Branch[] results;
  private final Branch otherwise;
  private final Vector result;
  private final Positions taken = new Positions();
  private Positions open = new Positions();
  private Positions spare = new Positions();

  CaseEvaluator(
      Type type,
      List<VectorProgram> conditions,
      List<VectorProgram> results,
      VectorProgram otherwise) {
    this.conditions = Branch.of(conditions);
    this.results = Branch.of(results);
    this.otherwise = new Branch(otherwise);
    result = new Vector(type);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    machine.refer(instruction.register, valueOf(operands));
  }

  private Vector valueOf(Bundle row) {
    result.reset(row.size());
    open.selectAll(row.size());
    for (int i = 0; i < conditions.length; i++) {
      Vector condition = conditions[i].evaluate(row, open);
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

  private void close(Vector condition) {
    Positions rest = spare;
    rest.selectNullOr(false, condition, open.size());
    rest.translate(open);
    spare = open;
    open = rest;
  }

  private Vector finish(Branch last, Bundle row) {
    Vector values = last.evaluate(row, open);
    if (open.size() == row.size()) {
      return values;
    }
    open.scatter(values, result);
    return result;
  }
}
