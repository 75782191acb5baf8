package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.store.RowSource;

/** The rows of a table or of files. */
public final class Read extends UlamRel {
  private final RowSource source;
  private final boolean withIdentity;

  /** Reads the source's columns and, on request, its identity columns after them. */
  public Read(RelOptCluster cluster, RowSource source, boolean withIdentity) {
    super(
        cluster,
        List.of(),
        Rels.concat(source.fields(), withIdentity ? source.identity() : List.of()));
    this.source = source;
    this.withIdentity = withIdentity;
  }

  public RowSource source() {
    return source;
  }

  public boolean withIdentity() {
    return withIdentity;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return this;
  }

  @Override
  public String details() {
    return source.label();
  }
}
