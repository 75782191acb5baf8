package org.ulamdb.sql.build;

import org.apache.calcite.rex.RexNode;
import org.ulamdb.sql.syntax.ParameterValue;

/** What a {@code $name} stands for while a query is compiled. */
public sealed interface ParameterMeaning {
  /** A value, which is compiled as a literal would be. */
  record Fixed(ParameterValue value) implements ParameterMeaning {}

  /** An ordinary expression, so that one plan serves many values. No two are equal. */
  final class Open implements ParameterMeaning {
    private final RexNode expression;

    public Open(RexNode expression) {
      this.expression = expression;
    }

    RexNode expression() {
      return expression;
    }
  }
}
