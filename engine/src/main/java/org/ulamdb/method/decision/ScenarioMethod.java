package org.ulamdb.method.decision;

import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;

/** What-if analysis: {@code WITH RESULTDISTRIBUTION ... SCENARIOS}. */
public final class ScenarioMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.scenarios(clause -> new ScenarioBuilder(clause).build());
  }
}
