package org.ulamdb.plan;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Node;

/** A Seed or an Instantiate: it appends columns to rows, and can be moved to wherever they are. */
abstract sealed class DrawRel extends Node permits SeedRel, InstantiateRel {
  private final CallSite site;

  DrawRel(List<RelNode> inputs, CallSite site, List<Field> appended) {
    super(inputs, appended);
    this.site = site;
  }

  CallSite site() {
    return site;
  }

  /** The columns of the first input that it needs. */
  abstract List<Integer> columnsRead();

  /** The same over another first input, which has {@link #columnsRead} at these positions. */
  abstract RelNode movedTo(RelNode input, List<Integer> columns);

  /** Whether an input row can become several rows, or none. */
  abstract boolean changesRows();
}
