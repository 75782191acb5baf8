package org.ulamdb.exec;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.Kernel;

/** Applies a function: once to a row's constants, and once in all to literals. */
final class CallEvaluator implements Evaluator {
  private final Kernel kernel;
  private final Evaluator[] arguments;
  private final Vector[] values;
  private final Vector result;
  private final boolean sameForAllRows;
  private boolean known;

  CallEvaluator(Expression.Call call) {
    kernel = call.function().kernel().get();
    arguments = Evaluator.of(call.arguments());
    values = new Vector[arguments.length];
    result = new Vector(call.type());
    sameForAllRows = Branch.parts(call).noneMatch(Expression.Column.class::isInstance);
  }

  @Override
  public Vector evaluate(Bundle row) {
    if (known) {
      return result;
    }
    boolean constant = true;
    for (int i = 0; i < arguments.length; i++) {
      values[i] = arguments[i].evaluate(row);
      constant &= values[i].isConstant();
    }
    kernel.apply(values, constant ? 1 : row.size(), result);
    if (constant) {
      result.markConstant();
    }
    known = sameForAllRows;
    return result;
  }
}
