package org.ulamdb.sql.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** A plan's columns, as expressions over the first node below its projections. */
public record ProjectedColumns(RelNode input, List<RexNode> columns) {

  public static ProjectedColumns of(RelNode plan) {
    List<RexNode> columns = Rels.columns(plan, Rels.range(0, Rels.width(plan)));
    RelNode node = plan;
    for (; node instanceof LogicalProject; node = node.getInput(0)) {
      List<RexNode> below = Rels.expressions(node);
      columns =
          columns.stream()
              .map(
                  each ->
                      Rex.rewrite(
                          each,
                          part ->
                              part instanceof RexInputRef column
                                  ? below.get(column.getIndex())
                                  : part))
              .toList();
    }
    return new ProjectedColumns(node, columns);
  }
}
