package org.ulamdb.sql.rel;

import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.util.Optionality;
import org.ulamdb.aggregate.AggregateCall;

/** An aggregate function in a plan, resolved for its arguments' types. */
public final class AggregateOperator extends SqlAggFunction {
  private final AggregateCall bound;

  public AggregateOperator(String name, AggregateCall bound) {
    super(
        name,
        null,
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.explicit(RelTypes.of(bound.result())),
        null,
        null,
        SqlFunctionCategory.USER_DEFINED_FUNCTION,
        false,
        false,
        Optionality.OPTIONAL);
    this.bound = bound;
  }

  public AggregateCall bound() {
    return bound;
  }
}
