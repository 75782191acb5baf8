package org.ulamdb.method.forecast;

import org.ulamdb.grammar.UlamParser.ForecastProcessContext;
import org.ulamdb.grammar.UlamParser.ForecastTermContext;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.EstimationMethod;
import org.ulamdb.sql.build.MethodSyntax;
import org.ulamdb.sql.syntax.Positions;

/** Forecasts: {@code FORECAST} as a query, and as the body of a process. */
public final class ForecastMethod implements EstimationMethod {
  @Override
  public void addSyntax(MethodSyntax syntax) {
    syntax.query(
        ForecastTermContext.class,
        (context, term) -> new ForecastBuilder(context, term.forecast()).build());
    syntax.process(ForecastProcessContext.class, ForecastMethod::process);
  }

  private static FittedProcessPlan process(
      String name, BuildContext context, ForecastProcessContext body) {
    Forecast forecast = new ForecastBuilder(context, body.forecast()).build();
    if (forecast.options().backtest() > 0) {
      throw Positions.invalid(
          body.forecast(), "A BACKTEST scores models, and is no process. Remove the option.");
    }
    return new FittedProcessPlan(name, forecast);
  }
}
