package org.ulamdb.plan.lower;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multiset;
import com.google.common.graph.Traverser;
import com.google.common.math.LongMath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Spool;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.rel.Symbol;

/**
 * Lowers each large subplan once, however often a query uses it. An uncorrelated one becomes a
 * {@link Spool}. A correlated one has been joined to its outer rows, so its columns can be read
 * there again if it has one row for each.
 */
final class SharedSubplans {
  private static final int MAX_COPIES = 32;

  private final Multiset<RelNode> uses;
  private final Map<RelNode, LoweredRelation> spools = new HashMap<>();
  private final Map<RelNode, Joined> joined = new HashMap<>();
  private final Multiset<RelNode> copies = HashMultiset.create();

  /** A correlated subplan as it was last lowered, and the outer rows onto which it was. */
  private record Joined(LoweredRelation result, OuterRows outer) {}

  SharedSubplans(RelNode query) {
    uses = PlanGraph.uses(query, SharedSubplans::loweredBelow);
    if (PlanGraph.isLarge(query)) {
      requireFewCopies(query);
    }
  }

  /** Counts the copies of what cannot be shared, from the root down, before any is made. */
  private void requireFewCopies(RelNode query) {
    Map<RelNode, Long> due = new HashMap<>(Map.of(query, 1L));
    for (RelNode node :
        ImmutableList.copyOf(Traverser.forGraph(PlanGraph::below).depthFirstPostOrder(query))
            .reverse()) {
      boolean once =
          isShared(node) && (OuterParameter.freeIn(node).isEmpty() || Rels.hasExactlyOneRow(node));
      long count = once ? 1 : due.getOrDefault(node, 1L);
      if (count > MAX_COPIES && PlanGraph.isLarge(node)) {
        throw tooManyCopies();
      }
      PlanGraph.below(node).forEach(below -> due.merge(below, count, LongMath::saturatedAdd));
    }
  }

  /** The query of an IN is lowered twice: for its values, and for its NULLs. */
  private static List<RelNode> loweredBelow(RelNode node) {
    return Rels.concat(
        PlanGraph.below(node),
        Rels.subqueries(node).stream()
            .filter(each -> each.use() == Subquery.Use.IN)
            .map(Subquery::query)
            .toList());
  }

  private boolean isShared(RelNode node) {
    return uses.count(node) > 1 && PlanGraph.isLarge(node);
  }

  LoweredRelation uncorrelated(RelNode node, Supplier<LoweredRelation> lower) {
    if (!isShared(node)) {
      return lower.get();
    }
    LoweredRelation spool = spools.get(node);
    if (spool == null) {
      LoweredRelation rows = lower.get().narrowed();
      spool =
          rows.in(
              new SymbolicRelation(new Spool(rows.relation().node()), rows.relation().columns()));
      spools.put(node, spool);
    }
    return spool.withNewSymbols();
  }

  LoweredRelation correlated(RelNode node, OuterRows outer, Supplier<LoweredRelation> lower) {
    if (!isShared(node)) {
      return lower.get();
    }
    Joined before = joined.get(node);
    if (before != null && Rels.hasExactlyOneRow(node) && isAtHand(node, before, outer)) {
      return before.result().in(outer.rows());
    }
    if (copies.add(node, 1) >= MAX_COPIES) {
      throw tooManyCopies();
    }
    LoweredRelation result = lower.get();
    joined.put(node, new Joined(result, outer));
    return result;
  }

  private static UlamException tooManyCopies() {
    return UlamException.unsupported(
        "A large WITH item that depends on the row of a FOR EACH or an outer query would be written out more than %s times. Make it a table or a view for all rows at once, and join to that."
            .formatted(MAX_COPIES));
  }

  /** A domain has bindings of its own, and beyond it an outer join may have padded the columns. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isAtHand(RelNode node, Joined before, OuterRows outer) {
    List<Symbol> present = outer.rows().columns();
    return OuterParameter.freeIn(node).stream()
            .allMatch(each -> outer.binding(each) == before.outer().binding(each))
        && present.containsAll(before.result().columns())
        && present.containsAll(before.result().identity());
  }
}
