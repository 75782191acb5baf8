package org.ulamdb.sql.build;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.grammar.UlamParser.DistributionContext;

/**
 * A query with SCENARIOS, in parts. Each is compiled anew when it is asked for, with the meanings
 * that the parameters then have.
 *
 * @param listing compiles the query that lists the scenarios
 * @param query compiles the random query
 * @param estimate builds the rest of the clause on a random query
 */
public record ScenarioClause(
    QueryCompiler compiler,
    DistributionContext written,
    Supplier<RelNode> listing,
    Supplier<RelNode> query,
    UnaryOperator<RelNode> estimate) {
  /** The estimate of a query whose first columns are those of some scenarios. */
  public RelNode estimate(RelNode keyed, Scenarios scenarios) {
    return compiler.under(scenarios, () -> estimate.apply(keyed));
  }
}
