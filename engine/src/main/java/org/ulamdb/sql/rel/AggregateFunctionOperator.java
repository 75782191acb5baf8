package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.util.Optionality;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.exec.aggregate.AggregateColumn;

/** An aggregate function in a plan, resolved for its arguments' types. */
final class AggregateFunctionOperator extends SqlAggFunction {
  private final ResolvedAggregate bound;

  private final boolean filtered;

  /** Calcite's own FILTER must be NOT NULL, so with {@code filtered} it is the last argument. */
  AggregateFunctionOperator(String name, ResolvedAggregate bound, boolean filtered) {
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
    this.filtered = filtered;
  }

  AggregateColumn aggregation(org.apache.calcite.rel.core.AggregateCall call) {
    List<Integer> columns = call.getArgList();
    int arguments = columns.size() - (filtered ? 1 : 0);
    return new AggregateColumn(
        bound,
        columns.subList(0, arguments),
        call.isDistinct(),
        filtered ? columns.get(arguments) : -1,
        Rels.sortKeys(call.getCollation()));
  }
}
