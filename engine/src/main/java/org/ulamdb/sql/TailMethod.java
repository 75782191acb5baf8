package org.ulamdb.sql;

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
