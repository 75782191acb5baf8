package org.ulamdb.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
    Observations observations = new Observations(run, forecast, PeriodSums.Term.values().length);
    observations.read(sums());
    long rows = (long) observations.total(PeriodSums.Term.ROWS);
    run.note(sampled.rows(), label() + ": " + Explain.note(rows, "row", start));
    return observations;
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
    for (PeriodSums.Term term : PeriodSums.Term.values()) {
      columns.add(term(term, Rels.column(all, time + 1), Rels.column(all, time + 2)));
      names.add(term.name());
    }
    RelNode terms = Rels.project(Rels.filter(all, inLayer), columns, names);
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

  /**
   * Adds the groups and the outer times that the sample has missed, so that each series runs from
   * its true first period to its true last. Only the table can tell. But where the sample reaches
   * both ends of the table, the store sees from its statistics that there is nothing to read.
   */
  void complete(Observations observations) {
    RelNode rows = Rels.select(forecast.rows(), Rels.range(0, time + 1));
    if (observations.total(PeriodSums.Term.ROWS) < ROWS_TO_SHOW_THE_STEP
        || (time > 0 && groupsInTable() > observations.groups().size())) {
      observations.read(Rels.aggregate(rows, time + 1, List.of()));
    } else if (forecast.options().bounds() == null) {
      Span seen = observations.commonTimes();
      RexNode column = Rels.column(rows, time);
      List<RelNode> outside =
          Stream.of(
                  Forecast.compare(column, "<", seen.first()),
                  Forecast.compare(column, ">", seen.last()),
                  Rex.call("is null", column))
              .map(condition -> Rels.filter(rows, condition))
              .toList();
      observations.read(Rels.aggregate(Rels.unionAll(outside), time + 1, List.of()));
    }
  }

  private long groupsInTable() {
    RelNode groups =
        Rels.aggregate(Rels.select(forecast.rows(), Rels.range(0, time)), time, List.of());
    String sql = "SELECT count(*) FROM (" + run.toSql(groups) + ")";
    return Long.parseLong(run.store.queryText(sql, 1).get(0).get(0));
  }
}
