package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.inference.Layout;
import org.ulamdb.inference.OutputForm;
import org.ulamdb.inference.WorldCount;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Distributable;
import org.ulamdb.plan.Placement;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.Run;
import org.ulamdb.plan.WorldSampling;
import org.ulamdb.store.StoreConnection;

/** Runs a random query over many worlds and gives an estimate in one of the output forms. */
public final class Inference extends ComputedEstimation implements Distributable {
  private final RelNode query;
  private final Layout layout;
  private final OutputForm form;
  private final WorldCount worlds;

  public Inference(RelNode query, Layout layout, OutputForm form, WorldCount worlds) {
    super(query.getCluster(), form.fields(layout));
    this.query = query;
    this.layout = layout;
    this.form = form;
    this.worlds = worlds;
  }

  public RelNode query() {
    return query;
  }

  public Layout layout() {
    return layout;
  }

  public OutputForm form() {
    return form;
  }

  public WorldCount worlds() {
    return worlds;
  }

  @Override
  public Inference planned(Planner planner) {
    return new Inference(planner.bundles(query, layout.keys()), layout, form, worlds);
  }

  @Override
  public String compute(Run run) {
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
  public int labels() {
    return form.labels(layout);
  }

  @Override
  public String details() {
    String name = form.keyword();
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
