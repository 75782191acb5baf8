package org.ulamdb.session;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.store.StoredTable;

/**
 * A plan that only filters a table and computes values, as a condition and expressions over the
 * table's own columns. The store changes such rows in place, with no join to find them again.
 */
record RowFilter(StoredTable table, RexNode condition, List<RexNode> values) {
  static Optional<RowFilter> of(RelNode node) {
    if (node instanceof Read read && read.source() instanceof StoredTable table) {
      return Optional.of(
          new RowFilter(table, Rex.TRUE, Rels.columns(node, Rels.range(0, Rels.width(node)))));
    }
    if (!(node instanceof LogicalProject || node instanceof LogicalFilter)
        || !Rels.subqueries(node).isEmpty()) {
      return Optional.empty();
    }
    return of(node.getInput(0)).flatMap(input -> input.through(node));
  }

  /**
   * Whether it sets each column of the primary key equal to one value, and so keeps at most one
   * row.
   */
  boolean choosesByKey() {
    Set<ColumnSchema> fixed = new HashSet<>();
    for (RexNode conjunct : Rex.conjuncts(condition)) {
      List<RexNode> sides = Rex.operands(conjunct);
      if (ScalarOperator.isNamed(conjunct, "=")
          && RelOptUtil.InputFinder.bits(sides.get(1)).isEmpty()) {
        RexNode left = sides.get(0);
        boolean widens =
            ScalarOperator.isNamed(left, ScalarOperator.CAST) && Rex.type(left).isInteger();
        if ((widens ? Rex.operands(left).get(0) : left) instanceof RexInputRef column) {
          fixed.add(table.fields().get(column.getIndex()));
        }
      }
    }
    return fixed.containsAll(table.identity());
  }

  private Optional<RowFilter> through(RelNode node) {
    List<RexNode> own =
        Rels.expressions(node).stream()
            .map(each -> SymbolicRelation.symbolic(each, values))
            .toList();
    if (node instanceof LogicalProject) {
      return Optional.of(new RowFilter(table, condition, own));
    }
    return condition.equals(Rex.TRUE)
        ? Optional.of(new RowFilter(table, own.get(0), values))
        : Optional.empty();
  }
}
