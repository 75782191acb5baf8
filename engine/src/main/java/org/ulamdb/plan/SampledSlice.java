package org.ulamdb.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Type;
import org.ulamdb.forecast.calendar.Span;
import org.ulamdb.sample.PeriodSums;
import org.ulamdb.sample.SampleTables;
import org.ulamdb.sample.Weighting;
import org.ulamdb.sql.rel.Forecast;
import org.ulamdb.sql.rel.Measure;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/** Reads a forecast's slice from one layer of a sample. */
final class SampledSlice {
  /** Fewer sampled rows than this may not show which step the times have. */
  private static final int ROWS_TO_SHOW_THE_STEP = 200;

  private final Run run;
  private final Forecast forecast;
  private final Forecast.Sampled sampled;
  private final int layer;
  private final int time;

  SampledSlice(Run run, Forecast forecast, Forecast.Sampled sampled, int layer) {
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
    boolean uniform = sampled.sample().weighting() == Weighting.UNIFORM;
    return forecast.options().aggregate().startsWith("COUNT")
        ? uniform
        : !uniform && sampled.measure() >= 0;
  }

  Observations read() {
    long start = System.nanoTime();
    Observations observations = new Observations(run, forecast, terms().size());
    observations.read(sums());
    long rows = observations.sampledRows();
    run.note(sampled.rows(), label() + ": " + Explain.note(rows, "row", start));
    return observations;
  }

  private List<PeriodSums.Term> terms() {
    return PeriodSums.Term.neededFor(forecast.options().average());
  }

  private RelNode sums() {
    RelNode all = sampled.rows();
    int part =
        sampled.measure() <= 0
            ? 0
            : new SampleTables(sampled.sample()).parts(run.store).get(sampled.measure());
    RexNode inLayer =
        Rex.and(
            List.of(
                Rex.call("=", Rels.column(all, time + 3), Rex.literal(Type.INTEGER, part)),
                Rex.call("=", Rels.column(all, time + 4), Rex.literal(Type.INTEGER, layer))));
    List<RexNode> columns = new ArrayList<>(Rels.columns(all, Rels.range(0, time + 1)));
    List<String> names = new ArrayList<>(Rels.names(all).subList(0, time + 1));
    for (PeriodSums.Term term : terms()) {
      columns.add(term(term, Rels.column(all, time + 1), Rels.column(all, time + 2)));
      names.add(term.name());
    }
    RelNode terms = Narrowing.of(Rels.project(Rels.filter(all, inLayer), columns, names));
    return Rels.aggregate(
        terms,
        time + 1,
        Rels.range(time + 1, columns.size()).stream()
            .map(column -> Measure.of("sum", terms, List.of(column)))
            .toList());
  }

  private RexNode term(PeriodSums.Term term, RexNode measure, RexNode multiplier) {
    RexNode zero = Rex.literal(Type.DOUBLE, 0.0);
    RexNode one = Rex.literal(Type.DOUBLE, 1.0);
    RexNode present = Rex.choose(Rex.call("is null", measure), zero, one);
    RexNode weight = Rex.call("*", multiplier, Rex.call("-", multiplier, one));
    return switch (term) {
      case TOTAL -> Rex.call("*", multiplier, measure);
      case COUNT -> Rex.call("*", multiplier, present);
      case ROWS ->
          forecast.options().average()
              ? present
              : Rex.choose(Rex.call("<>", measure, zero), one, zero);
      case SQUARES -> Rex.call("*", weight, Rex.call("*", measure, measure));
      case PRODUCTS -> Rex.call("*", weight, measure);
      case WEIGHTS -> Rex.call("*", weight, present);
    };
  }

  static boolean showsTheStep(Observations observations) {
    return observations.sampledRows() >= ROWS_TO_SHOW_THE_STEP;
  }

  /** Whether the sample has missed no group. Unless it has all that can be, the table must tell. */
  boolean hasAllGroups(Observations observations) {
    int seen = observations.groups().size();
    if (time == 0
        || seen == new SampleTables(sampled.sample()).mostGroups(run.store, sampled.groups())) {
      return true;
    }
    String sql = "SELECT count(*) FROM (" + run.toSql(distinct(forecast.rows(), time)) + ")";
    return Long.parseLong(run.store.queryText(sql, 1).get(0).get(0)) == seen;
  }

  /**
   * Adds the table's times beyond those that were sampled, so that each series runs from its true
   * first period to its true last. The store's statistics spare it the rows in between and, where
   * the sample reaches both ends of the table, all rows.
   */
  void addOuterTimes(Observations observations) {
    if (forecast.options().bounds() == null) {
      Span seen = observations.commonTimes();
      RexNode column = Rels.column(forecast.rows(), time);
      RexNode outside =
          Rex.or(
              List.of(
                  Forecast.compare(column, "<", seen.first()),
                  Forecast.compare(column, ">", seen.last()),
                  Rex.call("is null", column)));
      observations.read(distinct(Rels.filter(forecast.rows(), outside), time + 1));
    }
  }

  /** Adds every group and time that the table has. */
  void addAllTimes(Observations observations) {
    observations.read(distinct(forecast.rows(), time + 1));
  }

  /** The distinct values of the first columns. */
  private static RelNode distinct(RelNode rows, int columns) {
    return Rels.aggregate(
        Narrowing.of(Rels.select(rows, Rels.range(0, columns))), columns, List.of());
  }
}
