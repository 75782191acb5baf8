package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;

/** The rows of its input, in which a call that several parts have is drawn once. */
public final class SharedDraws extends DrawScope {
  public SharedDraws(RelNode input) {
    super(input, List.of());
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new SharedDraws(newInputs.get(0));
  }
}
