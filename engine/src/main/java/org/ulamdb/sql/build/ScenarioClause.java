package org.ulamdb.sql.build;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.grammar.UlamParser.DistributionContext;

/**
 * A query with SCENARIOS, in the two parts that are compiled for the scenarios' values.
 *
 * @param query compiles the random query anew
 * @param estimate builds the rest of the clause on a random query
 */
public record ScenarioClause(
    BuildContext context,
    DistributionContext written,
    Supplier<RelNode> query,
    UnaryOperator<RelNode> estimate) {
  /** The estimate of a query whose first columns are those of some scenarios. */
  public RelNode estimate(RelNode keyed, Scenarios scenarios) {
    return context.translation().compiler().under(scenarios, () -> estimate.apply(keyed));
  }
}
