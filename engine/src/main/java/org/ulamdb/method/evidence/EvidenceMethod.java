package org.ulamdb.method.evidence;

import java.util.List;
import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;

/**
 * Estimates under evidence: {@code WITH RESULTDISTRIBUTION ... GIVEN} and {@code LOGLIKELIHOOD}.
 */
public final class EvidenceMethod implements EstimationMethod {

  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.distribution(
        new MethodSyntax.DistributionVariant(
            "GIVEN or LOGLIKELIHOOD",
            clause -> clause.evidence() != null,
            List.of(EvidenceClause.PARTICLES),
            EvidenceClause::build));
  }
}
