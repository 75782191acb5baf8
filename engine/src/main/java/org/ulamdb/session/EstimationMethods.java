package org.ulamdb.session;

import java.util.List;
import org.ulamdb.sql.DurabilityMethod;
import org.ulamdb.sql.ExpectationMethod;
import org.ulamdb.sql.ForecastMethod;
import org.ulamdb.sql.MethodSyntax;
import org.ulamdb.sql.TailMethod;
import org.ulamdb.sql.WorldsMethod;

/** The one list of the estimation methods. */
public final class EstimationMethods {
  public static final MethodSyntax SYNTAX =
      new MethodSyntax(
          List.of(
              new WorldsMethod(),
              new TailMethod(),
              new ExpectationMethod(),
              new DurabilityMethod(),
              new ForecastMethod()));

  private EstimationMethods() {}
}
