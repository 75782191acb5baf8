package org.ulamdb.plan;

import java.util.List;
import org.ulamdb.bundle.Field;
import org.ulamdb.forecast.ForecastProcess;
import org.ulamdb.sql.rel.Forecast;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.StochasticProcess;

/**
 * A forecast as a process. Its groups are the parameters, and its models are fitted when a
 * statement uses it.
 */
public record FittedProcessPlan(String name, Forecast forecast)
    implements ProcessPlan.Supplied, ProcessOpener.Deferred {
  @Override
  public List<Field> parameters() {
    return Rels.fields(forecast.rows()).subList(0, forecast.groupCount());
  }

  @Override
  public List<Field> columns() {
    return ForecastProcess.COLUMNS;
  }

  @Override
  public StochasticProcess open(Run run) {
    Forecasting forecasting = new Forecasting(run, forecast.withPlans(Planner::plan));
    return run.cargo.forProcess(name, () -> forecasting.process(name));
  }
}
