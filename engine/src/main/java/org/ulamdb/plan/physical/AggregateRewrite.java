package org.ulamdb.plan.physical;

import java.util.Optional;
import org.ulamdb.exec.runtime.Operator;

/** A quicker way to compute an aggregate over a join. */
interface AggregateRewrite {
  /** The aggregate's operator, unless the rows of the join's table turn out not to suit. */
  Optional<Operator> build(OperatorBuilder builder, ColumnDemand demand);
}
