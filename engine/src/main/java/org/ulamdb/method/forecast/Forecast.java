package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.Distributable;
import org.ulamdb.cluster.Placement;
import org.ulamdb.method.sample.SampleSpecification;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.store.StoreConnection;

/** Builds a time series for each group of some rows, or of a sample of them, and forecasts it. */
public final class Forecast extends ComputedEstimation implements Distributable {
  private final RelNode rows;
  private final RelNode series;
  private final List<Sampled> samples;
  private final ForecastOptions options;

  /**
   * The slice as a sample holds it.
   *
   * @param rows the forecast's {@link #rows}, followed by each one's multiplier, part and layer
   * @param layers those that may be used, smallest first
   * @param measure the sample's measure that the statement's mentions, or -1
   * @param groups for each group the column of the sample's relation that it is, or -1
   */
  public record Sampled(
      SampleSpecification sample,
      RelNode rows,
      List<Integer> layers,
      int measure,
      List<Integer> groups) {}

  public Forecast(RelNode rows, List<Sampled> samples, ForecastOptions options) {
    super(rows.getCluster(), fields(rows, options));
    this.rows = rows;
    this.samples = List.copyOf(samples);
    this.options = options;
    List<Integer> measure = List.of(groupCount() + 1);
    series =
        Rels.aggregate(
            rows,
            groupCount() + 1,
            List.of(
                AggregateMeasure.of("sum", rows, measure),
                AggregateMeasure.of("count", rows, measure)));
  }

  private static List<ColumnSchema> fields(RelNode rows, ForecastOptions options) {
    int groups = Rels.width(rows) - 2;
    List<ColumnSchema> fields = new ArrayList<>(Rels.fields(rows).subList(0, groups));
    if (options.backtest() > 0) {
      add(fields, DataType.VARCHAR, "model");
      add(fields, DataType.DOUBLE, "mase", "smape", "coverage");
      return fields;
    }
    ColumnSchema time = Rels.fields(rows).get(groups);
    add(fields, time.type().isInteger() ? DataType.BIGINT : time.type(), time.name());
    add(fields, DataType.DOUBLE, "forecast", "low", "high");
    add(fields, DataType.VARCHAR, "model", "source");
    if (options.history()) {
      add(fields, DataType.DOUBLE, "actual", "actual_stderr");
    }
    return fields;
  }

  /** A group or a time named like one of the form's own columns gives way to it. */
  private static void add(List<ColumnSchema> fields, DataType type, String... names) {
    for (String name : names) {
      fields.replaceAll(
          each ->
              each.name().equalsIgnoreCase(name)
                  ? new ColumnSchema(each.name() + "_1", each.type())
                  : each);
      fields.add(new ColumnSchema(name, type));
    }
  }

  /** The same forecast over other plans for the same rows. */
  public Forecast withPlans(UnaryOperator<RelNode> plan) {
    return new Forecast(
        plan.apply(rows),
        samples.stream()
            .map(
                each ->
                    new Sampled(
                        each.sample(),
                        plan.apply(each.rows()),
                        each.layers(),
                        each.measure(),
                        each.groups()))
            .toList(),
        options);
  }

  /** Compares a time column with a time as a vector holds it. */
  public static RexNode compare(RexNode column, String comparison, long time) {
    return Rex.call(comparison, column, timeLiteral(Rex.type(column), time));
  }

  /** A time as a vector holds it, for comparison with a column of some type. */
  public static RexLiteral timeLiteral(DataType type, long time) {
    ColumnVector value = new ColumnVector(type.isInteger() ? DataType.BIGINT : type);
    value.resetConstant().longs()[0] = time;
    return Rex.literal(value.type(), BoxedValues.get(value, 0));
  }

  /** The slice: each row's groups, its time and its measure, which for COUNT is 1. */
  public RelNode rows() {
    return rows;
  }

  /** For each group and time, the sum and the count of the measure. */
  public RelNode series() {
    return series;
  }

  public List<Sampled> samples() {
    return samples;
  }

  public ForecastOptions options() {
    return options;
  }

  public int groupCount() {
    return Rels.width(rows) - 2;
  }

  public ColumnSchema time() {
    return Rels.fields(rows).get(groupCount());
  }

  @Override
  public Forecast planned(Planner planner) {
    return withPlans(planner::ordinary);
  }

  @Override
  public String compute(StatementRun run) {
    return new ForecastComputation(run, this).compute();
  }

  @Override
  public Placement placement(StoreConnection store, Cluster cluster) {
    return groupCount() == 0
        ? Placement.driver("there is only one series")
        : Placement.split("split by groups");
  }

  @Override
  public boolean isReplanned() {
    return false;
  }

  @Override
  public List<RelNode> queries() {
    return Rels.concat(samples.stream().map(Sampled::rows).toList(), List.of(series));
  }

  @Override
  public int labels() {
    return groupCount() + (options.backtest() > 0 ? 0 : 1);
  }

  @Override
  public String details() {
    return "%s over %s, %s ahead by %s%s"
        .formatted(
            options.aggregate(),
            time().name(),
            options.periods(),
            options.model().name(),
            options.backtest() > 0 ? ", tried from " + options.backtest() + " origins" : "");
  }
}
