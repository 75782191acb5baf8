package org.ulamdb.plan.optimize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.physical.IterateRel;
import org.ulamdb.plan.physical.LoopInvariantRel;
import org.ulamdb.plan.physical.WorkingTableRel;
import org.ulamdb.sql.rel.PlanSubstitution;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/**
 * Prunes the columns of iterations, and moves what is loop-invariant out of their steps. A column
 * is needed if it is used above, or if the step reads it to compute one that is needed. The others
 * are left NULL.
 */
final class IterationPruner {
  private final ColumnPruner pruner;
  private final Map<Recursion.Previous, Set<Integer>> needed = new HashMap<>();

  IterationPruner(ColumnPruner pruner) {
    this.pruner = pruner;
  }

  RelNode prune(WorkingTableRel table, List<Integer> columns) {
    neededOf(table).addAll(columns);
    return Rels.select(table, columns);
  }

  RelNode prune(IterateRel iterate, List<Integer> columns) {
    Set<Integer> kept = neededOf(iterate.table());
    kept.addAll(columns);
    RelNode step;
    int known;
    do {
      known = kept.size();
      step = padded(iterate.step(), kept);
    } while (kept.size() > known);
    RelNode start = padded(iterate.input(), kept);
    return Rels.select(
        iterate.pruned(start, withInvariants(step, iterate), ImmutableBitSet.of(kept)), columns);
  }

  private Set<Integer> neededOf(WorkingTableRel table) {
    return needed.computeIfAbsent(table.previous(), unused -> new TreeSet<>(table.required()));
  }

  private RelNode padded(RelNode input, Set<Integer> wanted) {
    List<Integer> kept = wanted.stream().filter(column -> column < Rels.width(input)).toList();
    RelNode rows = pruner.of(input, kept);
    List<RexNode> values = new ArrayList<>();
    for (DataType type : Rels.types(input)) {
      int position = kept.indexOf(values.size());
      values.add(position < 0 ? Rex.literal(type, null) : Rels.column(rows, position));
    }
    return Rels.projectLike(input, rows, values);
  }

  /** The store's rows are read once anyway, and an inner iteration has found its own invariants. */
  private static RelNode withInvariants(RelNode step, IterateRel iterate) {
    return new PlanSubstitution(
            node -> {
              if (iterate.isReadBy(node)) {
                return node instanceof IterateRel ? Optional.of(node) : Optional.empty();
              }
              return Optional.of(Randomness.of(node).draws() ? new LoopInvariantRel(node) : node);
            },
            expression -> Optional.empty())
        .applyTo(step);
  }
}
