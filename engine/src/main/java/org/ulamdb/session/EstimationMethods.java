package org.ulamdb.session;

import java.util.List;
import org.ulamdb.method.decision.OptimizationMethod;
import org.ulamdb.method.decision.ScenarioMethod;
import org.ulamdb.method.durability.DurabilityMethod;
import org.ulamdb.method.evidence.EvidenceMethod;
import org.ulamdb.method.expectation.ExpectationMethod;
import org.ulamdb.method.fit.FitMethod;
import org.ulamdb.method.forecast.ForecastMethod;
import org.ulamdb.method.tail.TailMethod;
import org.ulamdb.method.worlds.WorldsMethod;
import org.ulamdb.sql.build.MethodSyntax;

/** The one list of the estimation methods. */
public final class EstimationMethods {
  public static final MethodSyntax SYNTAX =
      new MethodSyntax(
          List.of(
              new WorldsMethod(),
              new TailMethod(),
              new EvidenceMethod(),
              new ExpectationMethod(),
              new DurabilityMethod(),
              new ForecastMethod(),
              new FitMethod(),
              new ScenarioMethod(),
              new OptimizationMethod()));

  private EstimationMethods() {}
}
