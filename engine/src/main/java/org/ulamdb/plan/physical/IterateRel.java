package org.ulamdb.plan.physical;

import com.google.common.collect.Iterables;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.UlamRel;

/**
 * A recursion that the executor runs. It has the columns of its working table, and its start and
 * its step have all of those but the round.
 */
public final class IterateRel extends UlamRel {
  private final WorkingTableRel table;

  public IterateRel(RelNode start, RelNode step, WorkingTableRel table) {
    super(table.getCluster(), List.of(start, step), Rels.fields(table));
    this.table = table;
  }

  public RelNode step() {
    return getInput(1);
  }

  public WorkingTableRel table() {
    return table;
  }

  /** Whether a part of a plan reads this node's working table. */
  public boolean isReadBy(RelNode part) {
    return Iterables.any(
        PlanGraph.nodes(part),
        node -> node instanceof WorkingTableRel read && read.previous().equals(table.previous()));
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new IterateRel(newInputs.get(0), newInputs.get(1), table);
  }

  @Override
  protected Randomness randomness() {
    return Randomness.of(table);
  }

  @Override
  public String details() {
    if (table.previous().form() instanceof Recursion.Form.Path path) {
      return "process "
          + path.process()
          + (path.keys() == 0 ? "" : " by " + inputNames(table.identity()));
    }
    return table.hasDigest() ? "union all" : "union";
  }
}
