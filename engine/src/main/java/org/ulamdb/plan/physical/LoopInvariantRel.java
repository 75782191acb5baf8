package org.ulamdb.plan.physical;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.sql.rel.UlamRel;

/**
 * A random part of an iteration's step that is the same in every round, and so is computed in the
 * first.
 */
public final class LoopInvariantRel extends UlamRel {
  public LoopInvariantRel(RelNode input) {
    super(List.of(input), List.of());
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new LoopInvariantRel(newInputs.get(0));
  }

  @Override
  public String details() {
    return "";
  }
}
