package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.Distributable;
import org.ulamdb.cluster.Placement;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.GroupFailures;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.store.StoreConnection;

/** Builds a time series for each group of some rows, or of a sample of them, and forecasts it. */
public final class Forecast extends ComputedEstimation implements Distributable {
  private final ForecastInputs inputs;
  private final RelNode series;
  private final List<Set<Integer>> levels;
  private final ForecastOptions options;

  /** Shared by all plans of one FORECAST, as its paths and their labels rest on the same fits. */
  private final Map<StatementRun, FittedGroups> fitted;

  /** Takes the grouping sets, as the positions of their groups. */
  Forecast(ForecastInputs inputs, List<Set<Integer>> levels, ForecastOptions options) {
    this(inputs, levels, options, Collections.synchronizedMap(new WeakHashMap<>()));
  }

  private Forecast(
      ForecastInputs inputs,
      List<Set<Integer>> levels,
      ForecastOptions options,
      Map<StatementRun, FittedGroups> fitted) {
    super(inputs.rows().getCluster(), ForecastColumns.of(inputs.rows(), levels, options));
    this.inputs = inputs;
    this.levels = levels;
    this.options = options;
    this.fitted = fitted;
    List<Integer> measure = List.of(groupCount() + 1);
    series =
        Rels.aggregate(
            rows(),
            groupCount() + 1,
            List.of(
                AggregateMeasure.of("sum", rows(), measure),
                AggregateMeasure.of("count", rows(), measure)));
  }

  /** The same forecast over other plans for the same rows. */
  Forecast withPlans(UnaryOperator<RelNode> plan) {
    return new Forecast(inputs.withPlans(plan), levels, options, fitted);
  }

  /** The models behind paths, fitted once in a statement. */
  FittedGroups fitted(StatementRun run) {
    FittedGroups groups = fitted.get(run);
    if (groups == null) {
      groups = FittedGroups.fit(run, this);
      fitted.put(run, groups);
    }
    return groups;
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

  ForecastInputs inputs() {
    return inputs;
  }

  RelNode rows() {
    return inputs.rows();
  }

  /** For each group and time, the sum and the count of the measure. */
  RelNode series() {
    return series;
  }

  List<Set<Integer>> levels() {
    return levels;
  }

  /** Whether there are totals beside the finest groups, as with ROLLUP. */
  boolean hasLevels() {
    return hasLevels(levels, groupCount());
  }

  static boolean hasLevels(List<Set<Integer>> levels, int groups) {
    return levels.size() > 1 || levels.get(0).size() < groups;
  }

  /** A group, as in {@code region = 'West'}. */
  String describe(GroupLabel label) {
    List<String> columns = new ArrayList<>();
    List<@Nullable Object> key = new ArrayList<>();
    for (int i = 0; i < label.key().size(); i++) {
      if (!label.isRolledUp(i)) {
        columns.add(Rels.names(rows()).get(i));
        key.add(label.key().get(i));
      }
    }
    return key.isEmpty() && label.grouping() != 0
        ? "the total"
        : GroupFailures.describe(columns, key);
  }

  public ForecastOptions options() {
    return options;
  }

  public int groupCount() {
    return Rels.width(rows()) - 2;
  }

  public ColumnSchema time() {
    return Rels.fields(rows()).get(groupCount());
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
    if (options.form() == ForecastOptions.ResultForm.PATHS && !hasLevels()) {
      return Placement.driver("its paths need the models themselves");
    }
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
    List<RelNode> queries = new ArrayList<>();
    inputs.samples().forEach(sample -> queries.add(sample.rows()));
    queries.add(series);
    Optional.ofNullable(inputs.having()).ifPresent(queries::add);
    Optional.ofNullable(inputs.regressors()).ifPresent(each -> queries.add(each.rows()));
    return queries;
  }

  @Override
  public int labels() {
    return groupCount()
        + switch (options.form()) {
          case SCORES -> 0;
          case FORECAST, WITH_HISTORY -> 1;
          case TRIALS, PATHS -> 2;
        };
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
