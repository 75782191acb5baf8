package org.ulamdb.method.tail;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.Distributable;
import org.ulamdb.cluster.Placement;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.spi.UlamException;
import org.ulamdb.store.StoreConnection;

/** MCDB-R's operator: a random query's result in an output form, given that it is in a tail. */
public final class GibbsLooper extends ComputedEstimation implements Distributable {
  private final RelNode query;
  private final Request request;

  /**
   * What is asked of the query, whose columns are as {@link TailQuery} describes them.
   *
   * @param where the DOMAIN clause, for errors
   */
  public record Request(
      ColumnLayout groups,
      ColumnLayout shown,
      String measure,
      TailDomain domain,
      OutputForm form,
      TailOptions options,
      int scenarioKeys,
      UlamException.Position where) {}

  public GibbsLooper(RelNode query, Request request) {
    super(query.getCluster(), TailReport.fields(request.form(), request.shown()));
    this.query = query;
    this.request = request;
  }

  public RelNode query() {
    return query;
  }

  public Request request() {
    return request;
  }

  @Override
  public GibbsLooper planned(Planner planner) {
    return new GibbsLooper(planner.bundles(query, request.groups().keys()), request);
  }

  @Override
  public String compute(StatementRun run) {
    return TailSampling.compute(run, this);
  }

  @Override
  public Placement placement(StoreConnection store, Cluster cluster) {
    return request.options().method() == TailOptions.Method.REJECTION
        ? Placement.ofWorlds(query, store, cluster)
        : Placement.split("piloted on the driver, then split by worlds or by independent runs");
  }

  @Override
  public List<RelNode> queries() {
    return List.of(query);
  }

  @Override
  public int labels() {
    return request.form().labels(request.shown());
  }

  @Override
  public String details() {
    TailDomain domain = request.domain();
    String bound =
        domain.bound() instanceof TailDomain.Quantile quantile
            ? "QUANTILE("
                + MessageNumbers.precisely(domain.upper() ? 1 - quantile.share() : quantile.share())
                + ")"
            : MessageNumbers.precisely(((TailDomain.Threshold) domain.bound()).value());
    return "%s over %s with %s %s %s"
        .formatted(
            request.form().keyword(),
            MessageNumbers.count(request.options().worlds(), "world"),
            request.measure(),
            domain.comparison(),
            bound);
  }
}
