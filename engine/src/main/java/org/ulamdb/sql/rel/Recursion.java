package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;

/** A recursive WITH: the first input's rows, and then the second's until it gives no more. */
public final class Recursion extends UlamRel {
  private final Previous previous;
  private final boolean keepsDuplicates;

  public Recursion(RelNode start, RelNode step, Previous previous, boolean keepsDuplicates) {
    super(List.of(start, step), List.of());
    this.previous = previous;
    this.keepsDuplicates = keepsDuplicates;
  }

  public Previous previous() {
    return previous;
  }

  public boolean keepsDuplicates() {
    return keepsDuplicates;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Recursion(newInputs.get(0), newInputs.get(1), previous, keepsDuplicates);
  }

  @Override
  public String details() {
    return keepsDuplicates ? "union all" : "union";
  }

  /** The rows of the round before, as the step reads them. */
  public static final class Previous extends UlamRel {
    public Previous(RelOptCluster cluster, List<ColumnSchema> fields) {
      super(cluster, List.of(), fields);
    }

    @Override
    protected RelNode withInputs(List<RelNode> newInputs) {
      return this;
    }

    @Override
    public String details() {
      return "";
    }
  }
}
