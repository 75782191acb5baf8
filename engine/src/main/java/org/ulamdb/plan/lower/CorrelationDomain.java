package org.ulamdb.plan.lower;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.lower.OuterRows.Binder;
import org.ulamdb.plan.lower.OuterRows.Binding;
import org.ulamdb.plan.optimize.PossibleValues;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.RelMemo;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.sql.rel.Symbol;

/**
 * The domain of a dependent join: the distinct values of the outer columns that a correlated node
 * needs.
 *
 * <p>An aggregate, a window or a set operation cannot simply be joined to the outer rows. It is
 * evaluated once for each row of its domain, with the domain's key added to its own keys, and the
 * result is joined back (Neumann and Kemper, Unnesting Arbitrary Queries, 2015).
 *
 * @param outer the domain, as the outer rows of the node's inputs
 * @param outsideKey the columns of the real outer rows that match the domain's key
 */
record CorrelationDomain(OuterRows outer, List<Symbol> outsideKey) {
  private static final RelMemo<Boolean> HARMLESS = new RelMemo<>(CorrelationDomain::isHarmless);
  private static final RelMemo<Boolean> DRAWS = new RelMemo<>(CorrelationDomain::drawsForOuterRows);

  static CorrelationDomain of(RelNode node, OuterRows outside) {
    Optional<Binder> innermost = outside.binderOf(node);
    if (innermost.isEmpty()) {
      return new CorrelationDomain(outside.outermost(), List.of());
    }
    Binder source = innermost.get();
    boolean needsIdentity = drawsForOuterRows(node);
    Set<Symbol> needed = new LinkedHashSet<>();
    for (OuterParameter parameter : OuterParameter.freeIn(node)) {
      Binding binding = outside.binding(parameter);
      binding.value().ifPresent(needed::add);
      needed.addAll(needsIdentity ? binding.binder().identity() : List.of());
    }
    List<Symbol> values = List.copyOf(needed);
    Optional<SymbolicRelation> candidates =
        source.rows().randomness().presence() && isHarmless(node)
            ? PossibleValues.of(source.rows().node(), source.rows().positions(values))
                .map(all -> new SymbolicRelation(all, values))
            : Optional.empty();
    // Grouping by random values would split every bundle, so then the rows stay as they are.
    boolean byRow =
        candidates.isEmpty()
            && (needed.containsAll(source.key())
                || needed.stream().anyMatch(source.rows()::isRandom));
    List<Symbol> outsideKey = byRow ? source.key().stream().distinct().toList() : values;
    needed.addAll(outsideKey);
    List<Symbol> columns = List.copyOf(needed);
    SymbolicRelation rows =
        SymbolicRelation.of(
            (byRow
                    ? source.rows().select(columns)
                    : candidates.orElse(source.rows()).distinct(columns))
                .node());
    UnaryOperator<List<Symbol>> inside =
        symbols ->
            symbols.stream()
                .filter(needed::contains)
                .map(each -> rows.columns().get(columns.indexOf(each)))
                .toList();
    List<Symbol> key = inside.apply(outsideKey);
    Map<OuterParameter, Binding> bindings = new HashMap<>();
    for (OuterParameter parameter : OuterParameter.freeIn(node)) {
      Binding binding = outside.binding(parameter);
      Binder old = binding.binder();
      Binder binder =
          new Binder(
              old.depth(), rows, key, inside.apply(old.identity()), inside.apply(old.visible()));
      bindings.put(
          parameter,
          new Binding(binding.value().map(value -> inside.apply(List.of(value)).get(0)), binder));
    }
    return new CorrelationDomain(new OuterRows(rows, key, bindings, outside.shared()), outsideKey);
  }

  /**
   * Whether a node cannot fail for an outer row, and so may be evaluated for rows that no world
   * has.
   */
  private static boolean isHarmless(RelNode node) {
    return OuterParameter.freeIn(node).isEmpty()
        || (!(node instanceof Generate || node instanceof Series || node instanceof Recursion)
            && Rels.subqueries(node).isEmpty()
            && Rels.expressions(node).stream().noneMatch(Rex::canFail)
            && node.getInputs().stream().allMatch(HARMLESS::get));
  }

  private static boolean drawsForOuterRows(RelNode node) {
    return !OuterParameter.freeIn(node).isEmpty()
        && (node instanceof Generate || PlanGraph.below(node).stream().anyMatch(DRAWS::get));
  }

  List<Symbol> key() {
    return outer.key();
  }

  /** Pairs the outer rows with a result's rows. */
  RexNode match() {
    return SymbolicRelation.same(outsideKey, key());
  }

  LoweredRelation joinBack(OuterRows outside, LoweredRelation result) {
    return result.in(outside.rows().join(JoinRelType.INNER, result.relation(), match()));
  }
}
