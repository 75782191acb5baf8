package org.ulamdb.method.decision;

import org.ulamdb.grammar.UlamParser.OptimizationTermContext;
import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;

/** Simulation optimisation: the queries {@code MAXIMIZE} and {@code MINIMIZE}. */
public final class OptimizationMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.query(
        OptimizationTermContext.class,
        (context, term) -> new OptimizationBuilder(context, term.optimization()).build());
  }
}
