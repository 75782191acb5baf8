package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;

/**
 * A large subplan that several parts of a plan read. It is planned once, and its rows are computed
 * once: by the executor for each block of worlds, or by the store as a common table expression.
 */
public final class Spool extends UlamRel {
  public Spool(RelNode input) {
    super(List.of(input), List.of());
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Spool(newInputs.get(0));
  }

  @Override
  public String details() {
    return "";
  }
}
