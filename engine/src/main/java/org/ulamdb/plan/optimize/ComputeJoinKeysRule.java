package org.ulamdb.plan.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.plan.physical.JoinKeys;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * Computes a join's keys below it, so that it can hash them.
 *
 * <pre>
 * Join(a + 1 = b)        Project(a, b)
 *   L              =&gt;      Join(key = b)
 *   R                        Project(a, key: a + 1) over L
 *                            R
 * </pre>
 */
public final class ComputeJoinKeysRule implements RewriteRule {
  @Override
  public RelNode rewrite(RelNode node) {
    if (!(node instanceof Join join)) {
      return node;
    }
    JoinKeys parts = JoinKeys.of(join);
    if (parts.computed().isEmpty()) {
      return join;
    }
    SymbolicRelation left = SymbolicRelation.of(join.getLeft());
    SymbolicRelation right = SymbolicRelation.of(join.getRight());
    List<Symbol> columns = Rels.concat(left.columns(), right.columns());
    UnaryOperator<RexNode> symbolic =
        expression -> SymbolicRelation.symbolic(expression, Symbol.references(columns));
    List<RexNode> conjuncts = new ArrayList<>();
    for (JoinKey key : parts.keys()) {
      conjuncts.add(
          Rex.call(
              key.nullsEqual() ? "is not distinct from" : "=",
              left.columns().get(key.left()).reference(),
              right.columns().get(key.right()).reference()));
    }
    for (JoinKeys.Computed equality : parts.computed()) {
      Symbol leftKey =
          new Symbol(
              ExpressionText.name(equality.left(), Rels.names(join)), Rex.type(equality.left()));
      Symbol rightKey =
          new Symbol(
              ExpressionText.name(equality.right(), Rels.names(join)), Rex.type(equality.right()));
      left = left.define(List.of(leftKey), List.of(symbolic.apply(equality.left())));
      right = right.define(List.of(rightKey), List.of(symbolic.apply(equality.right())));
      conjuncts.add(Rex.call(equality.operator(), leftKey.reference(), rightKey.reference()));
    }
    parts.rest().forEach(conjunct -> conjuncts.add(symbolic.apply(conjunct)));
    return left.join(join.getJoinType(), right, Rex.and(conjuncts)).select(columns).node();
  }
}
