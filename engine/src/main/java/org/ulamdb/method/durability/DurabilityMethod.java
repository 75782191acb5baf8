package org.ulamdb.method.durability;

import org.ulamdb.grammar.UlamParser.ProbabilityTermContext;
import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;

/** Durability queries: {@code PROBABILITY OF} an event along the paths of a process. */
public final class DurabilityMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.query(
        ProbabilityTermContext.class,
        (context, term) -> new ProbabilityBuilder(context, term.probability()).build());
  }
}
