package org.ulamdb.method.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.likelihood.FittableFamily;
import org.ulamdb.vg.likelihood.Observations;

/** Fits families of distributions to the values of each group of some rows, and ranks the fits. */
final class Fit extends ComputedEstimation {
  private static final List<ColumnSchema> OWN_FIELDS =
      List.of(
          new ColumnSchema("rank", DataType.BIGINT),
          new ColumnSchema("family", DataType.VARCHAR),
          new ColumnSchema("distribution", DataType.VARCHAR),
          new ColumnSchema("n", DataType.BIGINT),
          new ColumnSchema("loglik", DataType.DOUBLE),
          new ColumnSchema("aic", DataType.DOUBLE),
          new ColumnSchema("ks", DataType.DOUBLE),
          new ColumnSchema("ad", DataType.DOUBLE),
          new ColumnSchema("parameters", DataType.ARRAY),
          new ColumnSchema("stderrs", DataType.ARRAY));

  final RelNode rows;
  final List<FittableFamily> families;
  final double threshold;
  final boolean hasCensoring;

  /**
   * Makes a fit.
   *
   * @param rows each has its group's columns, its value and, with censoring, whether that is
   *     censored
   * @param families those that were named, if any
   */
  Fit(RelNode rows, boolean hasCensoring, List<FittableFamily> families, double threshold) {
    super(rows.getCluster(), fields(Rels.fields(rows).subList(0, groupCount(rows, hasCensoring))));
    this.hasCensoring = hasCensoring;
    this.rows = rows;
    this.families = families;
    this.threshold = threshold;
  }

  /** A group that is named like one of the result's own columns gives way to it. */
  private static List<ColumnSchema> fields(List<ColumnSchema> written) {
    List<ColumnSchema> groups = new ArrayList<>(written);
    groups.replaceAll(
        group ->
            OWN_FIELDS.stream().anyMatch(own -> own.name().equalsIgnoreCase(group.name()))
                ? new ColumnSchema(group.name() + "_1", group.type())
                : group);
    return Rels.concat(groups, OWN_FIELDS);
  }

  int groupCount() {
    return groupCount(rows, hasCensoring);
  }

  private static int groupCount(RelNode rows, boolean hasCensoring) {
    return Rels.width(rows) - (hasCensoring ? 2 : 1);
  }

  /** The store brings each group's rows together. Their values are sorted sooner here. */
  @Override
  public Fit planned(Planner planner) {
    RelNode sorted =
        groupCount() == 0
            ? rows
            : Rels.sort(rows, Rels.ascending(Rels.range(0, groupCount())), null, null);
    return new Fit(planner.ordinary(sorted), hasCensoring, families, threshold);
  }

  @Override
  public String compute(StatementRun run) {
    return new FitComputation(run, this).compute();
  }

  @Override
  public List<RelNode> queries() {
    return List.of(rows);
  }

  @Override
  public int labels() {
    return groupCount() + 1;
  }

  @Override
  public String details() {
    String named = families.stream().map(FittableFamily::name).collect(Collectors.joining(", "));
    return (families.isEmpty() ? "all families that suit" : named)
        + (threshold == Observations.NO_THRESHOLD
            ? ""
            : " above " + MessageNumbers.precisely(threshold));
  }
}
