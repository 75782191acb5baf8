package org.ulamdb.method.forecast;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.ulamdb.function.SqlLiterals;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.sample.HorvitzThompsonSums;
import org.ulamdb.method.sample.SampleTables;
import org.ulamdb.method.sample.WeightingScheme;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.optimize.ProjectionTrimmer;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoredTable;

/** Reads a forecast's slice from one layer of a sample. */
final class SampledSlice {
  /** Fewer sampled rows than this may not show which step the times have. */
  private static final int ROWS_TO_SHOW_THE_STEP = 200;

  private final StatementRun run;
  private final Forecast forecast;
  private final ForecastInputs.Sampled sampled;
  private final int layer;
  private final int time;

  SampledSlice(StatementRun run, Forecast forecast, ForecastInputs.Sampled sampled, int layer) {
    this.run = run;
    this.forecast = forecast;
    this.sampled = sampled;
    this.layer = layer;
    time = forecast.groupCount();
  }

  String label() {
    return sampled.sample().label(layer);
  }

  double rate() {
    return sampled.sample().rates().get(layer);
  }

  /**
   * Whether the rows were drawn by weights that follow the forecast's measure, as far as it has
   * one.
   */
  boolean followsMeasure() {
    boolean uniform = sampled.sample().weighting() == WeightingScheme.UNIFORM;
    return forecast.options().aggregate().startsWith("COUNT")
        ? uniform
        : !uniform && sampled.measure() >= 0;
  }

  PeriodTotals read() {
    long start = System.nanoTime();
    PeriodTotals observations = new PeriodTotals(run, forecast, terms().size());
    observations.read(sums(), terms().size());
    long rows = observations.sampledRows();
    run.note(sampled.rows(), label() + ": " + PlanPrinter.note(rows, "row", start));
    return observations;
  }

  private List<HorvitzThompsonSums.Term> terms() {
    return HorvitzThompsonSums.Term.neededFor(forecast.options().average());
  }

  /**
   * Written as text, since the store takes longer to bind a plan's levels than to scan a sample.
   */
  private String sums() {
    String measure = StoreSql.column(time + 1);
    String multiplier = StoreSql.column(time + 2);
    List<String> sums =
        terms().stream()
            .map(term -> term.sql(measure, multiplier, forecast.options().average()))
            .toList();
    return "SELECT %s FROM (%s) WHERE %s = %s AND %s = %s GROUP BY %s"
        .formatted(
            StoreSql.selectList(Rels.concat(columns(time + 1), sums)),
            run.toSql(ProjectionTrimmer.of(sampled.rows(), Rels.width(sampled.rows()))),
            StoreSql.column(time + 3),
            new SampleTables(sampled.sample()).partOf(run.store, sampled.measure()),
            StoreSql.column(time + 4),
            layer,
            String.join(", ", columns(time + 1)));
  }

  static boolean showsTheStep(PeriodTotals observations) {
    return observations.sampledRows() >= ROWS_TO_SHOW_THE_STEP;
  }

  /** Whether the sample has missed no group. Unless it has all that can be, the table must tell. */
  boolean hasAllGroups(PeriodTotals observations) {
    int seen = observations.groups().size();
    if (time == 0
        || seen == new SampleTables(sampled.sample()).mostGroups(run.store, sampled.groups())) {
      return true;
    }
    String sql = "SELECT count(*) FROM (" + distinct(time) + ")";
    return Long.parseLong(run.store.queryText(sql, 1).get(0).get(0)) == seen;
  }

  /**
   * Adds the table's times beyond those that were sampled, so that each series runs from its true
   * first period to its true last. The store's statistics spare it the rows in between and, where
   * the sample reaches both ends of the table, all rows.
   */
  void addOuterTimes(PeriodTotals observations) {
    TimeSpan seen = observations.commonTimes();
    if (!seen.equals(forecast.options().time().bounds())) {
      String outside =
          " WHERE %1$s < %2$s OR %1$s > %3$s OR %1$s IS NULL"
              .formatted(StoreSql.column(time), literal(seen.first()), literal(seen.last()));
      if (storedTimes(forecast.rows(), time).map(times -> hasRow(times + outside)).orElse(true)) {
        observations.read(distinct(time + 1) + outside, 0);
      }
    }
  }

  /** The question leaves out the slice's conditions, so its answer serves for other slices too. */
  private boolean hasRow(String query) {
    return !run.store.queryRemembered("SELECT 'row' FROM (" + query + ") LIMIT 1", 1).isEmpty();
  }

  /** A query for all the times of a table, if a column is just one of that table's. */
  private Optional<String> storedTimes(RelNode node, int column) {
    if (node instanceof Read read && read.source() instanceof StoredTable table) {
      return Optional.of(
          "FROM (SELECT %s AS %s FROM %s)"
              .formatted(
                  table.values(read.withIdentity()).get(column),
                  StoreSql.column(time),
                  table.sql()));
    }
    if (node instanceof LogicalProject project
        && project.getProjects().get(column) instanceof RexInputRef source) {
      return storedTimes(project.getInput(), source.getIndex());
    }
    return node instanceof LogicalFilter || node instanceof Keyed
        ? storedTimes(node.getInput(0), column)
        : Optional.empty();
  }

  private String literal(long instant) {
    RexLiteral literal = Forecast.timeLiteral(forecast.time().type(), instant);
    return SqlLiterals.sql(Rex.type(literal), Rex.value(literal));
  }

  /** Adds every group and time that the table has. */
  void addAllTimes(PeriodTotals observations) {
    observations.read(distinct(time + 1), 0);
  }

  /** A query for the distinct values of the table's first columns, which a WHERE may follow. */
  private String distinct(int count) {
    return "SELECT DISTINCT * FROM ("
        + run.toSql(ProjectionTrimmer.of(forecast.rows(), count))
        + ")";
  }

  private static List<String> columns(int count) {
    return Rels.range(0, count).stream().map(StoreSql::column).toList();
  }
}
