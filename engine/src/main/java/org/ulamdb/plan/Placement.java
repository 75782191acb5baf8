package org.ulamdb.plan;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.inference.WorldCount;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Forecast;
import org.ulamdb.sql.rel.GibbsLooper;
import org.ulamdb.sql.rel.Inference;
import org.ulamdb.sql.rel.MultiLevelSplit;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.tail.TailOptions;

/**
 * Whether and how an estimate is split among a cluster's tasks.
 *
 * @param cuts the aggregates that are split by data
 */
record Placement(boolean isSplit, List<Cut> cuts, String description) {
  /** Decides for an estimation, given whether a task can plan it. */
  static Placement of(
      Estimation estimation, boolean offered, StoreConnection store, Cluster cluster) {
    if (estimation instanceof Forecast forecast) {
      return forecast.groupCount() == 0
          ? driver("there is only one series")
          : split("split by groups");
    }
    if (!offered) {
      return driver("it is not in the text of the statement's query");
    }
    if (estimation instanceof MultiLevelSplit) {
      return split("split by rows if they are many, else tuned on the driver and split by roots");
    }
    if (estimation instanceof GibbsLooper looper) {
      return looper.request().options().method() == TailOptions.Method.REJECTION
          ? worlds(looper.query(), store, cluster)
          : split("piloted on the driver, then split by worlds or by independent runs");
    }
    if (estimation instanceof Inference inference) {
      Placement placement = worlds(inference.query(), store, cluster);
      boolean one = inference.worlds().equals(new WorldCount.Fixed(1));
      // With no key and no measure it is the planner's own, and stands for an ordinary query.
      boolean ordinary =
          inference.layout().keys().isEmpty() && inference.layout().measures().isEmpty();
      return one && (ordinary || placement.cuts.isEmpty())
          ? driver("there is only one world")
          : placement;
    }
    return driver("expectations and confidences are solved there");
  }

  private static Placement worlds(RelNode query, StoreConnection store, Cluster cluster) {
    CutSearch search = new CutSearch(query, store, cluster);
    return search.cuts().isEmpty()
        ? split("split by worlds, as " + search.obstacle())
        : new Placement(true, search.cuts(), "split by data");
  }

  private static Placement split(String description) {
    return new Placement(true, List.of(), description);
  }

  static Placement driver(String reason) {
    return new Placement(false, List.of(), "on the driver, as " + reason);
  }
}
