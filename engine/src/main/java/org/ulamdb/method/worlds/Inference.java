package org.ulamdb.method.worlds;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.Distributable;
import org.ulamdb.cluster.Placement;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.OutputForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.random.Sampling;
import org.ulamdb.store.StoreConnection;

/** Runs a random query over many worlds and gives an estimate in one of the output forms. */
public final class Inference extends ComputedEstimation implements Distributable {
  private final RelNode query;
  private final ColumnLayout layout;
  private final OutputForm form;
  private final WorldCount worlds;
  private final Optional<Sampling> sampling;

  /** Takes the sampling if the clause names one. */
  public Inference(
      RelNode query,
      ColumnLayout layout,
      OutputForm form,
      WorldCount worlds,
      Optional<Sampling> sampling) {
    super(query.getCluster(), form.fields(layout));
    this.query = query;
    this.layout = layout;
    this.form = form;
    this.worlds = worlds;
    this.sampling = sampling;
  }

  public RelNode query() {
    return query;
  }

  public ColumnLayout layout() {
    return layout;
  }

  public OutputForm form() {
    return form;
  }

  public WorldCount worlds() {
    return worlds;
  }

  public Optional<Sampling> sampling() {
    return sampling;
  }

  @Override
  public Inference planned(Planner planner) {
    return new Inference(planner.bundles(query, layout.keys()), layout, form, worlds, sampling);
  }

  @Override
  public String compute(StatementRun run) {
    return new WorldSampling(run, this).compute();
  }

  @Override
  public Placement placement(StoreConnection store, Cluster cluster) {
    Placement placement = Placement.ofWorlds(query, store, cluster);
    return worlds.equals(new WorldCount.Fixed(1)) && placement.cuts().isEmpty()
        ? Placement.driver("there is only one world")
        : placement;
  }

  @Override
  public List<RelNode> queries() {
    return List.of(query);
  }

  @Override
  public boolean takesParameterSlots() {
    return true;
  }

  @Override
  public int labels() {
    return form.labels(layout);
  }

  @Override
  public String details() {
    String name = form.keyword() + sampling.map(named -> " by " + named.keyword()).orElse("");
    if (worlds instanceof WorldCount.ToPrecision precision) {
      return name
          + " to an error of "
          + precision.error()
          + (precision.absolute() ? " (absolute)" : "");
    }
    int count = ((WorldCount.Fixed) worlds).worlds();
    return name + " over " + count + (count == 1 ? " world" : " worlds");
  }
}
