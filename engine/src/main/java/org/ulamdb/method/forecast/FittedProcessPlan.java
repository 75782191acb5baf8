package org.ulamdb.method.forecast;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.method.forecast.selection.ForecastProcess;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.ProcessOpener;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * A forecast as a process. Its groups are the parameters, and its models are fitted when a
 * statement uses it.
 */
public record FittedProcessPlan(String name, Forecast forecast)
    implements ProcessPlan.Supplied, ProcessOpener.Deferred {
  @Override
  public List<ColumnSchema> parameters() {
    return Rels.fields(forecast.rows()).subList(0, forecast.groupCount());
  }

  @Override
  public List<ColumnSchema> columns() {
    return ForecastProcess.COLUMNS;
  }

  @Override
  public StochasticProcess open(StatementRun run) {
    ForecastComputation forecasting =
        new ForecastComputation(run, forecast.withPlans(Planner::plan));
    return run.cargo.forProcess(name, () -> forecasting.process(name));
  }
}
