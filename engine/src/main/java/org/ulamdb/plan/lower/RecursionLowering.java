package org.ulamdb.plan.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.plan.physical.IterateRel;
import org.ulamdb.plan.physical.WorkingTableRel;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Symbol;
import org.ulamdb.vg.VgCall;

/**
 * Lowers a recursion to an iteration for all its outer rows at once. The step is lowered onto a row
 * for each of those that is still going on, which has the number of the round. That number is then
 * part of the identity of what the step draws.
 *
 * <pre>
 * Iterate
 *   start
 *   Instantiate
 *     Seed by round + 1, identity
 *       Join
 *         Aggregate by round
 *           WorkingTable
 *         WorkingTable
 * </pre>
 */
final class RecursionLowering {
  private final Recursion recursion;
  private final WorkingTableRel table;

  /** The distinct outer rows. */
  private final OuterRows calls;

  private RecursionLowering(Recursion recursion, OuterRows calls) {
    this.recursion = recursion;
    this.calls = calls;
    table = new WorkingTableRel(recursion.previous());
  }

  /** If not, the store runs it as it was written. */
  static boolean needsExecutor(Recursion recursion) {
    return Randomness.of(recursion).draws() || !OuterParameter.freeIn(recursion).isEmpty();
  }

  static LoweredRelation lower(Recursion recursion, OuterRows outer) {
    CorrelationDomain domain = CorrelationDomain.of(recursion, outer);
    return domain.joinBack(outer, new RecursionLowering(recursion, domain.outer()).iterate());
  }

  static LoweredRelation lower(Recursion.Previous previous, OuterRows outer) {
    WorkingTableRel table = new WorkingTableRel(previous);
    SymbolicRelation rows = SymbolicRelation.of(table);
    RexNode isOwn =
        previous
            .loop()
            .flatMap(loop -> outer.binding(loop).value())
            .map(call -> isFor(call, rows))
            .orElse(Rex.TRUE);
    return new LoweredRelation(
        outer.rows().join(JoinRelType.INNER, rows, isOwn),
        at(rows, table.values()),
        at(rows, table.identity()));
  }

  private LoweredRelation iterate() {
    SymbolicRelation rows =
        SymbolicRelation.of(new IterateRel(start(), step(), table, invariantCalls()));
    List<Symbol> round = at(rows, List.of(table.round()));
    List<Symbol> columns =
        Rels.concat(at(rows, table.values()), round).subList(0, Rels.width(recursion));
    List<Symbol> identity =
        Rels.concat(table.isDistinct() ? List.of() : round, at(rows, table.identity()));
    return new LoweredRelation(
        calls.key().isEmpty() ? rows : withCalls(rows, hidden("$outer")), columns, identity);
  }

  /** The calls in those parts of the step that depend on neither the round nor its rows. */
  private List<VgCall> invariantCalls() {
    Set<OuterParameter> outside = OuterParameter.freeIn(recursion);
    return PlanGraph.withSubqueries(recursion.step())
        .filter(
            node ->
                outside.containsAll(OuterParameter.freeIn(node))
                    && (node instanceof Generate || node instanceof Apply))
        .flatMap(PlanGraph::withSubqueries)
        .distinct()
        .flatMap(
            node ->
                node instanceof Generate generate
                    ? Stream.of(generate.site().call())
                    : Stream.empty())
        .filter(call -> call.rows() instanceof VgCall.Rows.One)
        .toList();
  }

  private RelNode start() {
    RelNode start = recursion.input();
    LoweredRelation rows =
        Lowering.lower(
            start,
            recursion.round().isUsedBy(start)
                ? inRound(calls.rows(), Rex.integer(0), calls.key(), Optional.empty())
                : calls);
    Symbol call = hidden("$outer");
    return stored(
        rows.in(IdentityDigest.hashed(rows.relation(), calls.key(), call)), call.reference());
  }

  private RelNode step() {
    if (!recursion.round().isUsedBy(recursion.step())) {
      return stored(Lowering.lower(recursion.step(), calls), Rex.integer(0));
    }
    SymbolicRelation last = SymbolicRelation.of(table);
    Symbol round = last.columns().get(table.round());
    RexNode number = Rex.call("+", round.reference(), Rex.integer(1));
    if (calls.key().isEmpty()) {
      OuterRows going =
          inRound(
              calls.rows().cross(last.distinct(List.of(round))),
              number,
              List.of(),
              Optional.empty());
      return stored(Lowering.lower(recursion.step(), going), Rex.integer(0));
    }
    Symbol call = hidden("$outer");
    SymbolicRelation rows =
        withCalls(last.distinct(at(last, List.of(WorkingTableRel.OUTER_ROW, table.round()))), call);
    return stored(
        Lowering.lower(recursion.step(), inRound(rows, number, List.of(call), Optional.of(call))),
        call.reference());
  }

  /** Joins rows of the working table to their outer rows, whose hash gets a symbol. */
  private SymbolicRelation withCalls(SymbolicRelation rows, Symbol call) {
    return IdentityDigest.hashed(calls.rows(), calls.key(), call)
        .join(JoinRelType.INNER, rows, isFor(call, rows));
  }

  private static RexNode isFor(Symbol call, SymbolicRelation rows) {
    return Rex.call(
        "=", call.reference(), rows.columns().get(WorkingTableRel.OUTER_ROW).reference());
  }

  /**
   * Binds the round's parameters. The one for the round as a whole stands for the hash of the outer
   * row.
   */
  private OuterRows inRound(
      SymbolicRelation going, RexNode number, List<Symbol> key, Optional<Symbol> call) {
    Recursion.Round round = recursion.round();
    List<Symbol> own = List.of(hidden("$call"), hidden("step"));
    SymbolicRelation rows = going.define(own, List.of(Rex.integer(round.callKey()), number));
    int depth = calls.binderOf(recursion).map(OuterRows.Binder::depth).orElse(0) + 1;
    OuterRows.Binder binder =
        new OuterRows.Binder(
            depth, rows, key, Rels.concat(calls.identityFor(recursion), own), List.of());
    Map<OuterParameter, OuterRows.Binding> bindings = new HashMap<>(calls.bindings());
    bindings.put(round.loop(), new OuterRows.Binding(call, binder));
    bindings.put(round.number(), new OuterRows.Binding(Optional.of(own.get(1)), binder));
    return new OuterRows(rows, key, bindings, calls.shared());
  }

  /** A round's rows, with the columns that the working table stores. */
  private RelNode stored(LoweredRelation part, RexNode call) {
    Symbol digest = hidden("$identity");
    SymbolicRelation rows =
        IdentityDigest.hashed(
            part.relation(), table.hasDigest() ? part.identity() : List.of(), digest);
    List<RexNode> values =
        Rels.concat(List.of(call), Symbol.references(Rels.concat(part.columns(), List.of(digest))));
    List<Symbol> columns = SymbolicRelation.symbols(Rels.fields(table).subList(0, table.round()));
    SymbolicRelation stored = rows.project(columns, values);
    return (table.isDistinct() ? stored.distinct(columns) : stored).node();
  }

  private static Symbol hidden(String name) {
    return new Symbol(name, DataType.BIGINT);
  }

  private static List<Symbol> at(SymbolicRelation rows, List<Integer> positions) {
    return positions.stream().map(rows.columns()::get).toList();
  }
}
