package org.ulamdb.cluster;

import org.ulamdb.store.StoreConnection;

/** An estimation that a cluster can share. Any other stays on the driver. */
public interface Distributable {
  /** Decides whether and how it is split among a cluster's tasks. */
  Placement placement(StoreConnection store, Cluster cluster);

  /** Whether the tasks plan the statement again from its text, and are not just sent values. */
  default boolean isReplanned() {
    return true;
  }
}
