package org.ulamdb.sql.convert;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;

/**
 * Converts a recursive WITH item. What its step gives changes what that reads: types widen, and
 * columns and rows turn out to be random. So the step is converted until nothing changes, which
 * happens because all of these only grow.
 */
final class RecursionConverter {
  private final QueryConverter queries;
  private final SqlWithItem item;
  private final SqlCall union;
  private final QueryForm.SetOperation operation;
  private final @Nullable CorrelationScope outer;
  private final @Nullable OuterParameter outerLoop;
  private final Recursion.Round round = new Recursion.Round(0, null);

  RecursionConverter(QueryConverter queries, SqlWithItem item, @Nullable CorrelationScope outer) {
    this.queries = queries;
    this.item = item;
    this.outer = outer;
    union = (SqlCall) item.query;
    operation = (QueryForm.SetOperation) QueryOperator.of(union).orElseThrow().form();
    outerLoop = outer == null ? null : outer.loop();
  }

  RelNode convert() {
    RelNode start = queries.convert(union.operand(0), outer);
    Randomness randomness = Randomness.of(start);
    boolean correlated = outerLoop != null;
    while (true) {
      Recursion.Previous previous =
          new Recursion.Previous(
              queries.cluster(),
              Rels.fields(start),
              new Recursion.Form.Union(operation.all()),
              randomness,
              correlated ? round.loop() : null);
      queries.define(item, previous);
      RelNode written =
          queries.convert(union.operand(1), randomness.draws() ? scopeOfRound() : outer);
      if (!reads(written, previous)) {
        // The name that looked like the item's was that of one nested in it.
        return queries.combine(
            operation, List.of(start, queries.convert(union.operand(1), outer)), outer);
      }
      List<DataType> types = QueryConverter.types(operation, List.of(start, written));
      if (!types.equals(Rels.types(start))) {
        start = Rels.cast(start, widened(Rels.types(start), types));
        continue;
      }
      RelNode step = Rels.cast(written, types);
      Recursion recursion =
          new Recursion(
              start,
              step,
              previous,
              new Recursion.Round(
                  round.loop(), round.number(), 0, drawsAfresh(step) ? outerLoop : null));
      Randomness found =
          Randomness.of(LogicalUnion.create(List.of(previous, step), operation.all()));
      boolean needsRound =
          !OuterParameter.freeIn(recursion).isEmpty()
              || (found.presence() && !followsRows(step, previous));
      if (found.equals(randomness) && (correlated || !needsRound)) {
        return recursion;
      }
      randomness = found;
      correlated |= needsRound;
    }
  }

  /** Decimal places that grow with every step, as compound interest's do, fit no DECIMAL. */
  private static List<DataType> widened(List<DataType> before, List<DataType> common) {
    return IntStream.range(0, common.size())
        .mapToObj(
            i ->
                before.get(i).isDecimal() && common.get(i).scale() > before.get(i).scale()
                    ? DataType.DOUBLE
                    : common.get(i))
        .toList();
  }

  /**
   * A round is to the step what its row is to the body of a FOR EACH: each VG call draws afresh for
   * it.
   */
  private CorrelationScope scopeOfRound() {
    return CorrelationScope.ofLateral(
        new SelectScope(outer, List.of(), Rels.unit(queries.cluster())), round.loop());
  }

  private boolean drawsAfresh(RelNode step) {
    return PlanGraph.withSubqueries(step)
        .anyMatch(
            node ->
                (node instanceof Generate call && round.loop().equals(call.loop().orElse(null)))
                    || (node instanceof Recursion inner
                        && round.loop().equals(inner.round().outerLoop())));
  }

  private static boolean reads(RelNode node, RelNode table) {
    return PlanGraph.withSubqueries(node).anyMatch(table::equals);
  }

  /**
   * Whether all that a plan computes from a table comes of that table's rows. Otherwise, as with an
   * aggregate over all of them, it would give rows or errors in a world whose recursion has ended.
   */
  private static boolean followsRows(RelNode node, RelNode table) {
    if (node.equals(table)) {
      return true;
    }
    List<RelNode> reading =
        PlanGraph.below(node).stream().filter(each -> reads(each, table)).toList();
    boolean keepsOthers =
        node instanceof SetOp
            || (node instanceof LogicalAggregate aggregate && aggregate.getGroupCount() == 0)
            || (node instanceof Join join && join.getJoinType().generatesNullsOnLeft());
    boolean eitherSide = node instanceof Join join && join.getJoinType() == JoinRelType.INNER;
    return !keepsOthers
        && reading.size() == 1
        && (eitherSide || reading.get(0).equals(node.getInput(0)))
        && followsRows(reading.get(0), table);
  }
}
