package org.ulamdb.method.tail;

import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;

/** Tail sampling: {@code WITH RESULTDISTRIBUTION ... DOMAIN}. */
public final class TailMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.distribution(
        new MethodSyntax.DistributionVariant(
            "DOMAIN",
            clause -> clause.domain() != null,
            DomainClause.OPTIONS,
            DomainClause::build));
  }
}
