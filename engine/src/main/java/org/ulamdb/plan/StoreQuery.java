package org.ulamdb.plan;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.sql.rel.Node;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;

/** An ordinary query below the executor's operators. The store runs it once for all worlds. */
final class StoreQuery extends Node {
  private final RelNode query;

  StoreQuery(RelNode query) {
    super(query.getCluster(), List.of(), Rels.fields(query));
    this.query = query;
  }

  /** Wraps the largest parts of a plan that draw nothing, which hides them from the rules. */
  static RelNode wrapIn(RelNode node) {
    return Randomness.of(node).draws()
        ? node.copy(node.getTraitSet(), node.getInputs().stream().map(StoreQuery::wrapIn).toList())
        : new StoreQuery(node);
  }

  RelNode query() {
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
