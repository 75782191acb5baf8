package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.sql.build.ProcessFunction;
import org.ulamdb.sql.build.ProcessResolver;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;

/**
 * Plans a FORECAST with PATHS. The {@link Forecast} lists which step of which series belongs to
 * each group and period, and a process draws each series once.
 *
 * <pre>
 * Aggregate sum(value) by groups, time      (only if there are totals)
 *   Join on series, step
 *     Forecast: groups, time, series, step
 *     Generate paths(series, shocks) STEPS n
 *       Join
 *         Distinct series of the Forecast
 *         Generate SharedShocks
 * </pre>
 */
final class ForecastPaths {
  private ForecastPaths() {}

  static RelNode plan(Forecast forecast, long key) {
    int series = forecast.groupCount() + 1;
    int step = series + 1;
    RelNode paths = paths(forecast, series, key);
    RelNode both = Rels.crossJoin(forecast, paths);
    int drawn = Rels.width(forecast);
    RexNode matches =
        Rex.and(
            List.of(
                Rex.call("=", Rels.column(both, series), Rels.column(both, drawn)),
                Rex.call("=", Rels.column(both, step), Rels.column(both, drawn + 1))));
    RelNode joined = Rels.join(forecast, paths, JoinRelType.INNER, matches);
    List<Integer> labels = Rels.concat(Rels.range(0, series), Rels.range(step + 1, drawn));
    RelNode values = Rels.select(joined, Rels.concat(labels, List.of(drawn + 2)));
    if (forecast.hasLevels()) {
      AggregateMeasure sum = AggregateMeasure.of("sum", values, List.of(labels.size()));
      values = Rels.aggregate(values, labels.size(), List.of(sum));
    }
    List<Integer> order =
        Rels.concat(
            Rels.concat(Rels.range(0, series), List.of(labels.size())),
            Rels.range(series, labels.size()));
    List<String> names = new ArrayList<>(Rels.names(forecast));
    names.remove(series);
    return Rels.rename(Rels.select(values, order), names);
  }

  /** A row for each series and step, with its value. */
  private static RelNode paths(Forecast forecast, int series, long key) {
    FittedProcessPlan plan = new FittedProcessPlan("paths " + key, forecast, key, false);
    RelNode numbers = Rels.distinct(Rels.select(forecast, List.of(series)));
    RelNode arguments =
        Rels.extend(
            Rels.crossJoin(numbers, plan.joint().orElseThrow().shared()),
            List.of(Rex.literal(DataType.DOUBLE, (double) forecast.options().periods())),
            List.of("steps"));
    VgCall call =
        new ProcessFunction("paths", plan)
            .bind(
                List.of(
                    new VgFunction.Scalar(null, DataType.BIGINT),
                    new VgFunction.Scalar(ProcessFunction.SHARED, DataType.ARRAY),
                    new VgFunction.Scalar(ProcessResolver.STEP.name(), DataType.DOUBLE)),
                List.of());
    RelNode generated =
        new Generate(
            List.of(arguments),
            new CallSite(call, StreamKeys.combine(key, 1), false),
            List.of(0, 1, 2),
            null,
            new Generate.Unit.EachRow(1));
    return Rels.select(generated, List.of(0, 3, 4));
  }
}
