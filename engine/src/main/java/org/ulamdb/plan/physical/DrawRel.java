package org.ulamdb.plan.physical;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.UlamRel;

/** A Seed or an Instantiate: it appends columns to rows, and can be moved to wherever they are. */
public abstract sealed class DrawRel extends UlamRel permits SeedRel, InstantiateRel {
  private final CallSite site;

  DrawRel(List<RelNode> inputs, CallSite site, List<ColumnSchema> appended) {
    super(inputs, appended);
    this.site = site;
  }

  public CallSite site() {
    return site;
  }

  /** The columns of the first input that it needs. */
  public abstract List<Integer> columnsRead();

  /** The same over another first input, which has {@link #columnsRead} at these positions. */
  public abstract RelNode movedTo(RelNode input, List<Integer> columns);

  /** Whether an input row can become several rows, or none. */
  public abstract boolean changesRows();
}
