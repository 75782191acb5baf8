package org.ulamdb.cluster;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.StoreQuery;

/**
 * The columns in which tasks have met a NULL, for each ordinary part of a plan that they read in
 * slices. Without it, the driver would read all the rows to look for NULL parameters.
 */
final class SliceNulls implements Serializable {
  private static final long serialVersionUID = 1;

  /** By the part's place among {@link WorldTasks#nodes}. */
  private final HashMap<Integer, BitSet> columns = new HashMap<>();

  void add(int part, BitSet withNulls) {
    columns.computeIfAbsent(part, key -> new BitSet()).or(withNulls);
  }

  void addAll(SliceNulls other) {
    other.columns.forEach(this::add);
  }

  /** Takes the driver's plan. All the slices must have been read. */
  void tell(StatementRun run, RelNode query) {
    List<RelNode> nodes = WorldTasks.nodes(query);
    columns.forEach((part, withNulls) -> run.noteNulls((StoreQuery) nodes.get(part), withNulls));
  }
}
