package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;

/** An expression with its buffers, for one thread. */
@FunctionalInterface
public interface Evaluator {
  /** The value in each of a row's worlds, valid until the next call or the next row. */
  Vector evaluate(Bundle row);

  static Evaluator of(Expression expression) {
    if (expression instanceof Expression.Column column) {
      int index = column.index();
      return row -> row.column(index);
    }
    if (expression instanceof Expression.Constant constant) {
      Vector value = Vector.constant(constant.type(), constant.boxedValue());
      return row -> value;
    }
    if (expression instanceof Expression.Call call) {
      return new CallEvaluator(call);
    }
    if (expression instanceof Expression.Case choice) {
      return new CaseEvaluator(choice);
    }
    if (expression instanceof Expression.Coalesce coalesce) {
      return new CoalesceEvaluator(coalesce);
    }
    return LogicEvaluator.of(expression.children(), expression instanceof Expression.Or);
  }

  static Evaluator[] of(List<Expression> expressions) {
    return expressions.stream().map(Evaluator::of).toArray(Evaluator[]::new);
  }
}
