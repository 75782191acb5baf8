package org.ulamdb.plan;

import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;

/** What the executor needs of a cluster to which a statement's estimations are handed. */
public interface Offload {
  /** Computes an estimate, and then frees what was sent for it. */
  String releasing(Supplier<String> estimate);

  /** Where each estimation of a plan runs, for EXPLAIN. */
  Map<RelNode, String> notes(RelNode plan);
}
