package org.ulamdb.method.fit;

import org.ulamdb.grammar.UlamParser.FitTermContext;
import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;

/** Fitting distributions to data: the query {@code FIT}. */
public final class FitMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.query(
        FitTermContext.class, (context, term) -> new FitBuilder(context, term.fit()).build());
  }
}
