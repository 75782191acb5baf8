package org.ulamdb.plan.optimize;

import java.util.Collections;
import java.util.List;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.physical.DrawRel;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Symbol;

/** One scan, filter, join, expression or draw of a {@link JoinRegion}, over symbols. */
sealed interface RegionStep {
  /** The expressions that it evaluates on the rows so far. */
  List<RexNode> expressions();

  List<Symbol> outputs();

  /** Whether it changes which rows there are, and so must run even if no output is used. */
  boolean changesRows();

  /** Whether it brings in rows of another plan, which may multiply those so far. */
  default boolean bringsRows() {
    return this instanceof Source || (this instanceof Attach && changesRows());
  }

  default List<Symbol> inputs() {
    return expressions().stream()
        .flatMap(expression -> Symbol.in(expression).stream())
        .filter(symbol -> !outputs().contains(symbol))
        .toList();
  }

  /** The rows of a plan that the region cannot see into. */
  final class Source implements RegionStep {
    private final SymbolicRelation rows;

    Source(SymbolicRelation rows) {
      this.rows = rows;
    }

    SymbolicRelation rows() {
      return rows;
    }

    @Override
    public List<RexNode> expressions() {
      return List.of();
    }

    @Override
    public List<Symbol> outputs() {
      return rows.columns();
    }

    @Override
    public boolean changesRows() {
      return true;
    }
  }

  record Compute(Symbol output, RexNode expression) implements RegionStep {
    @Override
    public List<RexNode> expressions() {
      return List.of(expression);
    }

    @Override
    public List<Symbol> outputs() {
      return List.of(output);
    }

    @Override
    public boolean changesRows() {
      return false;
    }
  }

  /** A filter, or the condition of an inner join. */
  record Condition(RexNode expression) implements RegionStep {
    @Override
    public List<RexNode> expressions() {
      return List.of(expression);
    }

    @Override
    public List<Symbol> outputs() {
      return List.of();
    }

    @Override
    public boolean changesRows() {
      return true;
    }
  }

  /** A Seed or an Instantiate, with an expression for each column that it reads. */
  record Draw(DrawRel node, List<RexNode> expressions, List<Symbol> outputs) implements RegionStep {
    @Override
    public boolean changesRows() {
      return node.changesRows();
    }
  }

  /** A left join, which commutes with inner joins and filters that do not use its right side. */
  record Attach(SymbolicRelation right, RexNode condition) implements RegionStep {
    @Override
    public List<RexNode> expressions() {
      return List.of(condition);
    }

    @Override
    public List<Symbol> outputs() {
      return right.columns();
    }

    /** It does not if every row has at most one partner, as with a subquery's aggregate. */
    @Override
    public boolean changesRows() {
      return !(right.node() instanceof LogicalAggregate groups
          && outputs().subList(0, groups.getGroupCount()).stream().allMatch(this::isDetermined));
    }

    private boolean isDetermined(Symbol key) {
      return Rex.conjuncts(condition).stream()
          .filter(ScalarOperator::isEquality)
          .map(Rex::operands)
          .anyMatch(
              sides ->
                  sides.get(1).equals(key.reference())
                      && Collections.disjoint(Symbol.in(sides.get(0)), outputs()));
    }
  }
}
