package org.ulamdb.plan.physical;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.UlamRel;

/** An ordinary query below the executor's operators. The store runs it once for all worlds. */
public final class StoreQuery extends UlamRel {
  private final RelNode query;

  public StoreQuery(RelNode query) {
    super(query.getCluster(), List.of(), Rels.fields(query));
    this.query = query;
  }

  /** Wraps the largest parts of a plan that draw nothing, which hides them from the rules. */
  public static RelNode wrapIn(RelNode node) {
    return Randomness.of(node).draws()
        ? node.copy(node.getTraitSet(), node.getInputs().stream().map(StoreQuery::wrapIn).toList())
        : new StoreQuery(node);
  }

  public RelNode query() {
    return query;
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
