package org.ulamdb.plan.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.rel.Symbol;
import org.ulamdb.store.StoreConnection;

/** Lowers the expressions of one node. Each subquery becomes a join that keeps the node's rows. */
final class SubqueryLowering {
  private final RelNode host;
  private final LoweredRelation input;
  private final OuterRows outer;
  private SymbolicRelation rows;

  SubqueryLowering(RelNode host, LoweredRelation input, OuterRows outer) {
    this.host = host;
    this.input = input;
    this.outer = outer;
    rows = input.relation();
  }

  /** The node's input, with the joins for the expressions lowered so far. */
  SymbolicRelation rows() {
    return rows;
  }

  RexNode value(RexNode expression) {
    return Rex.rewrite(outer.symbolic(expression, input.columns()), part -> join(part, false));
  }

  /** Lowers a filter's condition, which need not tell NULL from FALSE. */
  RexNode condition(RexNode expression) {
    List<RexNode> conjuncts = new ArrayList<>();
    for (RexNode conjunct : Rex.conjuncts(expression)) {
      conjuncts.add(
          conjunct instanceof RexCall call && call.getOperator() instanceof Subquery
              ? join(
                  call.clone(call.getType(), call.getOperands().stream().map(this::value).toList()),
                  true)
              : value(conjunct));
    }
    return Rex.and(conjuncts);
  }

  private RexNode join(RexNode expression, boolean nullIsFalse) {
    if (!(expression instanceof RexCall call && call.getOperator() instanceof Subquery subquery)) {
      return expression;
    }
    Map<OuterParameter, Optional<Symbol>> values = new HashMap<>();
    List<RexNode> operands = subquery.parameterValues(call.getOperands());
    for (int i = 0; i < operands.size(); i++) {
      values.put(subquery.parameters().get(i), Rex.operator(operands.get(i), Symbol.class));
    }
    OuterRows inside = outer.bind(host, input, values);
    RelNode query = subquery.query();
    return switch (subquery.use()) {
      case SCALAR -> scalar(query, inside);
      case EXISTS -> isPositive(aggregates(query, inside, count(query, List.of())).get(0));
      case IN -> in(call.getOperands().get(0), query, inside, nullIsFalse);
    };
  }

  private RexNode scalar(RelNode query, OuterRows inside) {
    if (Rels.hasExactlyOneRow(query)) {
      return oneRow(query, inside).get(0);
    }
    List<RexNode> found =
        aggregates(
            query,
            inside,
            AggregateMeasure.of("any_value", query, List.of(0)),
            count(query, List.of()));
    RexNode several = Rex.call(">", found.get(1), Rex.integer(1));
    RexNode checked =
        Rex.choose(several, Rex.error(List.of(Rex.text(StoreConnection.SEVERAL_ROWS))), Rex.TRUE);
    return Rex.choose(checked, found.get(0), Rex.literal(Rex.type(found.get(0)), null));
  }

  private RexNode in(RexNode sought, RelNode query, OuterRows inside, boolean nullIsFalse) {
    LoweredRelation equal =
        Lowering.leftJoin(
            inside.withRows(rows),
            Rels.aggregate(query, 1, List.of()),
            columns -> Rex.call("=", sought, columns.get(0).reference()));
    rows = equal.relation();
    RexNode found = Rex.call("is not null", equal.columns().get(0).reference());
    if (nullIsFalse) {
      return found;
    }
    List<RexNode> counts =
        aggregates(query, inside, count(query, List.of()), count(query, List.of(0)));
    RexNode unknown =
        Rex.or(
            List.of(
                Rex.call(">", counts.get(0), counts.get(1)),
                Rex.and(List.of(Rex.call("is null", sought), isPositive(counts.get(0))))));
    return Rex.choose(
        List.of(found, unknown), List.of(Rex.TRUE, Rex.literal(DataType.BOOLEAN, null), Rex.FALSE));
  }

  private static AggregateMeasure count(RelNode query, List<Integer> columns) {
    return AggregateMeasure.of("count", query, columns);
  }

  private static RexNode isPositive(RexNode count) {
    return Rex.call(">", count, Rex.integer(0));
  }

  private List<RexNode> aggregates(RelNode query, OuterRows inside, AggregateMeasure... measures) {
    return oneRow(Rels.aggregate(query, 0, List.of(measures)), inside);
  }

  private List<RexNode> oneRow(RelNode query, OuterRows inside) {
    OuterRows around = inside.withRows(rows);
    LoweredRelation joined =
        LookupSubquery.lower(query, around).orElseGet(() -> Lowering.lower(query, around));
    rows = joined.relation();
    return Symbol.references(joined.columns());
  }
}
