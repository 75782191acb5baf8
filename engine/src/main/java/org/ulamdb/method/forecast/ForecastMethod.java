package org.ulamdb.method.forecast;

import org.apache.calcite.rel.RelNode;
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
    syntax.query(ForecastTermContext.class, ForecastMethod::query);
    syntax.process(ForecastProcessContext.class, ForecastMethod::process);
  }

  private static RelNode query(BuildContext context, ForecastTermContext term) {
    Forecast forecast = new ForecastBuilder(context, term.forecast()).build();
    return forecast.options().form() == ForecastOptions.ResultForm.PATHS
        ? ForecastPaths.plan(forecast, context.keys().of(term.forecast()))
        : forecast;
  }

  private static FittedProcessPlan process(
      String name, BuildContext context, ForecastProcessContext body) {
    Forecast forecast = new ForecastBuilder(context, body.forecast()).build();
    if (forecast.options().backtest() > 0) {
      throw Positions.invalid(
          body.forecast(), "A BACKTEST scores models, and is no process. Remove the option.");
    }
    if (forecast.options().form() == ForecastOptions.ResultForm.PATHS || forecast.hasLevels()) {
      throw Positions.invalid(
          body.forecast(),
          "A process follows one group, and takes neither PATHS nor totals. For those, write CREATE TABLE %s AS FORECAST ... OPTION (PATHS = TRUE)."
              .formatted(name));
    }
    return new FittedProcessPlan(name, forecast, context.keys().of(body.forecast()), false);
  }
}
