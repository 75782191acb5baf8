package org.ulamdb.plan.optimize;

import com.google.common.collect.Multiset;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.plan.physical.IterateRel;
import org.ulamdb.plan.physical.WorkingTableRel;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.sql.rel.Spool;
import org.ulamdb.sql.rel.Symbol;

/**
 * Column pruning: rebuilds a lowered plan from the top, for only the columns that are used. A
 * variable that nothing uses is never drawn, and a part that is left without draws goes to the
 * store as a whole.
 */
public final class ColumnPruner {
  /** A spool is planned for so many different sets of its columns, and after that for all. */
  private static final int MOST_VARIANTS = 3;

  private final Multiset<RelNode> uses;
  private final Map<RelNode, Map<List<Integer>, RelNode>> spools = new HashMap<>();

  private final IterationPruner iterations = new IterationPruner(this);

  private ColumnPruner(RelNode root) {
    uses = PlanGraph.uses(root, RelNode::getInputs);
  }

  public static RelNode ofAllColumns(RelNode node) {
    return new ColumnPruner(node).allOf(node);
  }

  RelNode allOf(RelNode node) {
    return of(node, Rels.range(0, Rels.width(node)));
  }

  /**
   * Whether a node is planned once for its several uses, as a correlated subquery's outer rows
   * have.
   */
  boolean isShared(RelNode node) {
    return uses.count(node) > 1
        && Randomness.of(node).draws()
        && (node instanceof Spool || PlanGraph.isLarge(node));
  }

  private RelNode shared(RelNode node, List<Integer> needed) {
    Map<List<Integer>, RelNode> variants = spools.computeIfAbsent(node, key -> new HashMap<>());
    List<Integer> kept = ImmutableBitSet.of(needed).asList();
    if (variants.size() >= MOST_VARIANTS && !variants.containsKey(kept)) {
      kept = Rels.range(0, Rels.width(node));
    }
    RelNode spool = variants.get(kept);
    if (spool == null) {
      spool = new Spool(prune(node, kept));
      variants.put(kept, spool);
    }
    return Rels.select(spool, needed.stream().map(kept::indexOf).toList());
  }

  /** A relation with those of its columns that are in a set. */
  SymbolicRelation of(SymbolicRelation rows, Collection<Symbol> needed) {
    Collection<Symbol> wanted = needed instanceof Set ? needed : new HashSet<>(needed);
    List<Symbol> kept = rows.columns().stream().filter(wanted::contains).toList();
    return new SymbolicRelation(of(rows.node(), rows.positions(kept)), kept);
  }

  RelNode of(RelNode node, List<Integer> needed) {
    return isShared(node) ? shared(node, needed) : prune(node, needed);
  }

  private RelNode prune(RelNode node, List<Integer> needed) {
    if (!Randomness.of(node).draws()) {
      return Rels.select(node, needed);
    }
    if (JoinRegion.covers(node)) {
      return DrawScheduler.of(this, node, needed, Optional.empty());
    }
    if (node instanceof Spool spool) {
      return of(spool.input(), needed);
    }
    if (node instanceof IterateRel iterate) {
      return iterations.prune(iterate, needed);
    }
    if (node instanceof WorkingTableRel table) {
      return iterations.prune(table, needed);
    }
    if (node instanceof Union) {
      return Rels.unionAll(node.getInputs().stream().map(input -> of(input, needed)).toList());
    }
    SymbolicRelation input = SymbolicRelation.of(node.getInput(0));
    if (node instanceof LogicalAggregate aggregate) {
      return aggregate(aggregate, input, needed);
    }
    List<Symbol> added =
        SymbolicRelation.symbols(
            Rels.fields(node).subList(input.columns().size(), Rels.width(node)));
    List<Symbol> all = Rels.concat(input.columns(), added);
    List<Symbol> wanted = at(all, needed);
    SymbolicRelation result;
    if (node instanceof Join join) {
      RexNode condition = SymbolicRelation.symbolic(join.getCondition(), Symbol.references(all));
      List<Symbol> read = Rels.concat(wanted, Symbol.in(condition));
      result =
          of(input, read)
              .join(
                  join.getJoinType(),
                  of(new SymbolicRelation(join.getRight(), added), read),
                  condition);
    } else if (node instanceof Series series) {
      List<Symbol> bounds = at(all, series.arguments());
      SymbolicRelation rows = of(input, Rels.concat(wanted, bounds));
      result = rows.appended(new Series(rows.node(), rows.positions(bounds)), added);
    } else if (node instanceof Sort sort) {
      SymbolicRelation rows =
          of(input, Rels.concat(wanted, at(all, sort.getCollation().getKeys())));
      List<SortKey> order =
          Rels.moved(Rels.sortKeys(sort.getCollation()), column -> rows.position(all.get(column)));
      result =
          new SymbolicRelation(
              Rels.sort(rows.node(), order, sort.offset, sort.fetch), rows.columns());
    } else if (node instanceof EmptyGroups groups) {
      SymbolicRelation rows = of(input, Rels.concat(wanted, at(all, groups.keys())));
      result = rows.appended(groups.copy(groups.getTraitSet(), List.of(rows.node())), added);
    } else if (Collections.disjoint(wanted, added)) {
      result = of(input, wanted);
    } else {
      Over over = (Over) node;
      SymbolicRelation rows = of(input, Rels.concat(wanted, at(all, over.columnsRead())));
      result =
          rows.appended(
              over.moved(
                  rows.node(), column -> rows.position(all.get(column)), List.of(), List.of()),
              added);
    }
    return result.select(wanted).node();
  }

  private RelNode aggregate(
      LogicalAggregate aggregate, SymbolicRelation input, List<Integer> needed) {
    int keyCount = aggregate.getGroupCount();
    List<Symbol> keys = input.columns().subList(0, keyCount);
    List<Symbol> all =
        Rels.concat(
            keys,
            SymbolicRelation.symbols(
                Rels.fields(aggregate).subList(keyCount, Rels.width(aggregate))));
    List<Integer> used = needed.stream().filter(column -> column >= keyCount).distinct().toList();
    List<AggregateMeasure> written = AggregateMeasure.listOf(aggregate);
    List<AggregateMeasure> measures =
        used.stream().map(column -> written.get(column - keyCount)).toList();
    List<Integer> read =
        measures.stream().flatMap(measure -> measure.columns().stream()).distinct().toList();
    List<Symbol> arguments = at(input.columns(), read);
    List<AggregateMeasure> moved =
        measures.stream().map(measure -> measure.moved(read::indexOf)).toList();
    List<Symbol> columns = Rels.concat(keys, arguments).stream().distinct().toList();
    Optional<Set<Integer>> summed =
        summed(measures, keyCount)
            .map(
                sums ->
                    sums.stream()
                        .map(column -> columns.indexOf(input.columns().get(column)))
                        .collect(Collectors.toSet()));
    SymbolicRelation rows =
        JoinRegion.covers(input.node()) && !isShared(input.node()) && input.randomness().draws()
            ? new SymbolicRelation(
                DrawScheduler.of(this, input.node(), input.positions(columns), summed), columns)
            : of(input, columns);
    return rows.aggregate(keys, moved, arguments, at(all, used)).select(at(all, needed)).node();
  }

  /** The input columns that are only summed, if no other measure minds how often a row occurs. */
  private static Optional<Set<Integer>> summed(List<AggregateMeasure> measures, int keyCount) {
    Set<Integer> sums = new HashSet<>();
    Set<Integer> others = new HashSet<>(Rels.range(0, keyCount));
    for (AggregateMeasure measure : measures) {
      AggregateColumn call = measure.aggregation();
      if (call.distinct() || measure.function().equals("min") || measure.function().equals("max")) {
        others.addAll(measure.columns());
      } else if (measure.function().equals("sum")
          && call.call().result().equals(DataType.DOUBLE)
          && measure.columns().size() == 1) {
        sums.addAll(measure.columns());
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(sums).filter(columns -> Collections.disjoint(columns, others));
  }

  private static List<Symbol> at(List<Symbol> columns, List<Integer> positions) {
    return positions.stream().map(columns::get).toList();
  }

  /**
   * A node whose inputs are filtered by a condition that its own rows will have to meet, where that
   * cannot change the rows that do meet it.
   */
  RelNode filteredBelow(RelNode node, RexNode condition) {
    if (isShared(node)) {
      return node;
    }
    if (JoinRegion.covers(node)) {
      // The rest of a long region, which will move the filter down itself.
      return Rels.filter(node, condition);
    }
    List<Integer> read = RelOptUtil.InputFinder.bits(condition).asList();
    boolean passes =
        node instanceof Union
            || (node instanceof LogicalAggregate aggregate
                && aggregate.getGroupSet().asList().containsAll(read))
            || (node instanceof EmptyGroups groups && groups.keys().containsAll(read))
            || (node instanceof Over over && over.partition().containsAll(read));
    if (!passes
        || !Randomness.of(node).draws()
        || read.stream().anyMatch(Randomness.of(node)::isRandom)) {
      return node;
    }
    List<RelNode> inputs =
        node.getInputs().stream()
            .map(
                input ->
                    Rels.filter(
                        input,
                        SymbolicRelation.symbolic(
                            condition, Rels.columns(input, Rels.range(0, Rels.width(input))))))
            .toList();
    return node.copy(node.getTraitSet(), inputs);
  }
}
