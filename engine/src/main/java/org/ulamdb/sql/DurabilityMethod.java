package org.ulamdb.sql;

import org.ulamdb.grammar.UlamParser.ProbabilityTermContext;

/** Durability queries: {@code PROBABILITY OF} an event along the paths of a process. */
public final class DurabilityMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.query(
        ProbabilityTermContext.class,
        (context, term) -> new ProbabilityBuilder(context, term.probability()).build());
  }
}
