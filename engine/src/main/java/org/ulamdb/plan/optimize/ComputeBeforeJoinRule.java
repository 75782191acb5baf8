package org.ulamdb.plan.optimize;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.physical.LoopInvariantRel;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.plan.physical.WorkingTableRel;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.ProjectedColumns;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * In an iteration's step, computes what depends only on a row of the working table before that is
 * joined to its links, of which it mostly has several. Nothing that can fail is moved.
 *
 * <pre>
 * Project(rate * i::DOUBLE)          Project(rate * x)
 *   Join                               Join
 *     links                     =&gt;       links
 *     WorkingTable                       Project(x: i::DOUBLE)
 *                                          WorkingTable
 * </pre>
 */
public final class ComputeBeforeJoinRule implements RewriteRule {
  @Override
  public RelNode rewrite(RelNode node) {
    if (!(node instanceof LogicalProject project)
        || !(project.getInput() instanceof Join join)
        || join.getJoinType() != JoinRelType.INNER) {
      return node;
    }
    int side =
        join.getLeft() instanceof StoreQuery || join.getLeft() instanceof LoopInvariantRel ? 1 : 0;
    if (!(ProjectedColumns.of(join.getInput(side)).input() instanceof WorkingTableRel)) {
      return node;
    }
    List<SymbolicRelation> sides =
        new ArrayList<>(join.getInputs().stream().map(SymbolicRelation::of).toList());
    List<RexNode> pairs =
        Symbol.references(Rels.concat(sides.get(0).columns(), sides.get(1).columns()));
    Map<RexNode, Symbol> moved = new LinkedHashMap<>();
    List<RexNode> values =
        Rels.expressions(project).stream()
            .map(each -> takeOut(SymbolicRelation.symbolic(each, pairs), sides.get(side), moved))
            .toList();
    if (moved.isEmpty()) {
      return node;
    }
    sides.set(
        side, sides.get(side).define(List.copyOf(moved.values()), List.copyOf(moved.keySet())));
    SymbolicRelation joined =
        sides
            .get(0)
            .join(
                JoinRelType.INNER,
                sides.get(1),
                SymbolicRelation.symbolic(join.getCondition(), pairs));
    return Rels.projectLike(project, joined.node(), values.stream().map(joined::local).toList());
  }

  /** Replaces the largest parts that read only some rows, and notes each with its symbol. */
  private static RexNode takeOut(
      RexNode expression, SymbolicRelation rows, Map<RexNode, Symbol> moved) {
    List<Symbol> read = Symbol.in(expression);
    if (read.isEmpty() || Rex.operands(expression).isEmpty()) {
      return expression;
    }
    if (rows.columns().containsAll(read) && !Rex.canFail(expression)) {
      return moved
          .computeIfAbsent(
              expression, part -> new Symbol(ExpressionText.name(part, List.of()), Rex.type(part)))
          .reference();
    }
    return ((RexCall) expression)
        .clone(
            expression.getType(),
            Rex.operands(expression).stream().map(each -> takeOut(each, rows, moved)).toList());
  }
}
