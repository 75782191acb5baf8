package org.ulamdb.plan.lower;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.optimize.PossibleValues;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.AsOfJoin;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;

/**
 * Lowers an {@link AsOfJoin}, so that the store does the search even if the left input draws.
 *
 * <pre>
 * AsOfJoin               Join(the same key and time)
 *   random        =&gt;       random
 *   ordinary               AsOfJoin
 *                            each key and time that random can have
 *                            ordinary
 * </pre>
 */
final class AsOfJoinLowering {
  private AsOfJoinLowering() {}

  static SymbolicRelation lower(AsOfJoin join, LoweredRelation left, LoweredRelation right) {
    List<RexNode> columns = Symbol.references(Rels.concat(left.columns(), right.columns()));
    RexNode condition = SymbolicRelation.symbolic(join.condition(), columns);
    RexNode isNearest = SymbolicRelation.symbolic(join.isNearest(), columns);
    SymbolicRelation rows = left.relation();
    if (!rows.randomness().draws()) {
      return inStore(rows, right.relation(), join.type(), condition, isNearest);
    }
    List<Symbol> read =
        Symbol.in(condition).stream().filter(left.columns()::contains).distinct().toList();
    Optional<RelNode> possible = PossibleValues.of(rows.node(), rows.positions(read));
    if (possible.isEmpty()) {
      return rows.join(join.type(), right.relation(), Rex.and(List.of(condition, isNearest)));
    }
    SymbolicRelation sought = new SymbolicRelation(possible.get(), read).distinct(read);
    SymbolicRelation found =
        inStore(sought, right.relation(), JoinRelType.INNER, condition, isNearest);
    List<Symbol> twins = read.stream().map(Symbol::twin).toList();
    return rows.join(
        join.type(),
        new SymbolicRelation(found.node(), Rels.concat(twins, right.relation().columns())),
        SymbolicRelation.same(read, twins));
  }

  private static SymbolicRelation inStore(
      SymbolicRelation left,
      SymbolicRelation right,
      JoinRelType type,
      RexNode condition,
      RexNode isNearest) {
    SymbolicRelation pairs =
        left.appended(Rels.crossJoin(left.node(), right.node()), right.columns());
    return new SymbolicRelation(
        new AsOfJoin(
            left.node(), right.node(), type, pairs.local(condition), pairs.local(isNearest)),
        pairs.columns());
  }
}
