package org.ulamdb.cluster;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.store.StoreConnection;

/**
 * Whether and how an estimate is split among a cluster's tasks.
 *
 * @param cuts the aggregates that are split by data
 */
public record Placement(boolean isSplit, List<PartitionedAggregate> cuts, String description) {
  /** Decides for an estimation, given whether a task can plan it. */
  static Placement of(
      Estimation estimation, boolean offered, StoreConnection store, Cluster cluster) {
    if (!(estimation instanceof Distributable shared)) {
      return driver("it cannot be split");
    }
    return offered || !shared.isReplanned()
        ? shared.placement(store, cluster)
        : driver("it is not in the text of the statement's query");
  }

  /** For a bundle plan whose worlds are independent. */
  public static Placement ofWorlds(RelNode query, StoreConnection store, Cluster cluster) {
    PartitionSearch search = new PartitionSearch(query, store, cluster);
    return search.cuts().isEmpty()
        ? split("split by worlds, as " + search.obstacle())
        : new Placement(true, search.cuts(), "split by data");
  }

  public static Placement split(String description) {
    return new Placement(true, List.of(), description);
  }

  public static Placement driver(String reason) {
    return new Placement(false, List.of(), "on the driver, as " + reason);
  }
}
