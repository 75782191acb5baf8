package org.ulamdb.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Type;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.AsOfJoin;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.Measure;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Parameter;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.rel.Symbol;

/**
 * Rewrites a query as it was written into the few operators that run on bundles.
 *
 * <p>Row identity becomes columns, each VG call becomes a Seed and an Instantiate, and correlation
 * becomes joins, so that no query runs once per row. A correlated part is lowered <i>onto</i> its
 * outer rows: the result has their columns as well as its own. Nothing is moved or left out here;
 * {@link Pruning} does that afterwards.
 */
final class Lowering {
  private Lowering() {}

  /** The lowered plan of a query, with the same columns. */
  static RelNode of(RelNode query) {
    Lowered lowered = lower(query, Outer.none(query.getCluster()));
    return Rels.rename(lowered.relation().select(lowered.columns()).node(), Rels.names(query));
  }

  /** The same, followed by the columns of each row's identity. */
  static RelNode withIdentity(RelNode query) {
    Lowered lowered = lower(query, Outer.none(query.getCluster()));
    RelNode rows =
        lowered.relation().select(Rels.concat(lowered.columns(), lowered.identity())).node();
    return Rels.rename(
        rows,
        Rels.concat(
            Rels.names(query), Rels.names(rows).subList(Rels.width(query), Rels.width(rows))));
  }

  static Lowered lower(RelNode node, Outer outer) {
    if (Parameter.freeIn(node).isEmpty()) {
      Lowered alone = lowerNode(node, Outer.none(node.getCluster()));
      return alone.in(outer.rows().cross(alone.relation()));
    }
    return lowerNode(node, outer);
  }

  private static Lowered lowerNode(RelNode node, Outer outer) {
    if (node instanceof LogicalProject project) {
      return project(project, outer);
    }
    if (node instanceof LogicalFilter filter) {
      return filter(filter, outer);
    }
    if (node instanceof Join join) {
      return join(join, outer);
    }
    if (node instanceof AsOfJoin join) {
      Lowered left = lower(join.getInput(0), outer);
      Lowered right = lower(join.getInput(1), outer);
      return pair(AsOfJoins.lower(join, left, right), left, right);
    }
    if (node instanceof Apply apply) {
      return apply(apply, outer);
    }
    if (node instanceof LogicalAggregate aggregate) {
      return aggregate(aggregate, Optional.empty(), outer);
    }
    if (node instanceof EmptyGroups groups) {
      return aggregate((LogicalAggregate) groups.input(), Optional.of(groups), outer);
    }
    if (node instanceof Generate generate) {
      return generate(generate, outer);
    }
    if (node instanceof Keyed keyed) {
      Lowered input = lower(keyed.input(), outer);
      return new Lowered(input.relation(), input.columns(), input.columnsAt(keyed.key()));
    }
    if (node instanceof SetOp operation) {
      return SetOperations.lower(operation, outer);
    }
    if (node instanceof Over over) {
      return Windows.lower(over, outer);
    }
    if (node instanceof Sort sort) {
      return Windows.lower(sort, outer);
    }
    return Leaves.lower(node, outer);
  }

  private static Lowered project(LogicalProject project, Outer outer) {
    Lowered input = lower(project.getInput(), outer);
    Subqueries subqueries = new Subqueries(project, input, outer);
    List<Symbol> columns = new ArrayList<>();
    List<Symbol> computed = new ArrayList<>();
    List<RexNode> expressions = new ArrayList<>();
    for (RexNode written : Rels.expressions(project)) {
      RexNode expression = subqueries.value(written);
      Optional<Symbol> passed = Rex.operator(expression, Symbol.class);
      Symbol column =
          passed.orElseGet(
              () -> new Symbol(Rels.names(project).get(columns.size()), Rex.type(written)));
      if (passed.isEmpty()) {
        computed.add(column);
        expressions.add(expression);
      }
      columns.add(column);
    }
    return new Lowered(subqueries.rows().define(computed, expressions), columns, input.identity());
  }

  /** The plain conditions come first, or a subquery would be evaluated for a whole cross join. */
  private static Lowered filter(LogicalFilter filter, Outer outer) {
    Lowered all = lower(filter.getInput(), outer);
    Map<Boolean, List<RexNode>> isPlain =
        Rex.conjuncts(filter.getCondition()).stream()
            .collect(
                Collectors.partitioningBy(
                    each -> Rex.operators(each, Subquery.class).findAny().isEmpty()));
    Lowered input =
        all.in(
            all.relation()
                .filter(outer.symbolic(Rex.and(requireNonNull(isPlain.get(true))), all.columns())));
    Subqueries subqueries = new Subqueries(filter, input, outer);
    RexNode condition = subqueries.condition(Rex.and(requireNonNull(isPlain.get(false))));
    return input.in(subqueries.rows().filter(condition));
  }

  private static Lowered join(Join join, Outer outer) {
    if (join.getJoinType() == JoinRelType.FULL) {
      return fullJoin(join, outer);
    }
    boolean swapped = join.getJoinType() == JoinRelType.RIGHT;
    Lowered first = lower(join.getInput(swapped ? 1 : 0), outer);
    RelNode other = join.getInput(swapped ? 0 : 1);
    Function<List<Symbol>, RexNode> condition =
        columns ->
            outer.symbolic(
                join.getCondition(),
                swapped
                    ? Rels.concat(columns, first.columns())
                    : Rels.concat(first.columns(), columns));
    if (join.getJoinType() == JoinRelType.INNER) {
      Lowered second = lower(other, outer.over(first));
      return pair(second.relation().filter(condition.apply(second.columns())), first, second);
    }
    Lowered second = leftJoin(outer.over(first), other, condition);
    return swapped
        ? pair(second.relation(), second, first)
        : pair(second.relation(), first, second);
  }

  /** Joins a node to the outer rows, and keeps those that find no partner. */
  static Lowered leftJoin(Outer outer, RelNode right, Function<List<Symbol>, RexNode> condition) {
    Domain domain = Domain.of(right, outer);
    Lowered rows = lower(right, domain.outer());
    RexNode match = Rex.and(List.of(domain.match(), condition.apply(rows.columns())));
    return rows.in(outer.rows().join(JoinRelType.LEFT, rows.relation(), match));
  }

  private static Lowered fullJoin(Join join, Outer outer) {
    if (!Parameter.freeIn(join).isEmpty()) {
      throw UlamException.unsupported(
          "In a random query, a FULL JOIN cannot depend on the row of an outer query or a FOR EACH. Write it"
              + " as a LEFT JOIN, with UNION ALL for the other side's unmatched rows.");
    }
    Lowered left = lower(join.getLeft(), outer);
    Lowered right = lower(join.getRight(), outer);
    // Without this, an unmatched row of either side whose identity is NULL would look like the
    // other.
    Symbol hasLeft = new Symbol("$left", Type.BOOLEAN);
    Relation marked = left.relation().define(List.of(hasLeft), List.of(Rex.TRUE));
    RexNode condition =
        outer.symbolic(join.getCondition(), Rels.concat(left.columns(), right.columns()));
    Lowered first =
        new Lowered(marked, left.columns(), Rels.concat(List.of(hasLeft), left.identity()));
    return pair(marked.join(JoinRelType.FULL, right.relation(), condition), first, right);
  }

  private static Lowered apply(Apply apply, Outer outer) {
    Lowered left = lower(apply.input(), outer);
    Map<Parameter, Optional<Symbol>> values = new HashMap<>();
    apply
        .parameters()
        .forEach(
            (parameter, column) -> values.put(parameter, Optional.of(left.columns().get(column))));
    apply.loop().ifPresent(loop -> values.put(loop, Optional.empty()));
    Outer inside = outer.bind(apply, left, values);
    Lowered right =
        apply.keepsUnmatched()
            ? leftJoin(inside, apply.right(), columns -> Rex.TRUE)
            : lower(apply.right(), inside);
    return pair(right.relation(), left, right);
  }

  private static Lowered pair(Relation joined, Lowered left, Lowered right) {
    return new Lowered(
        joined,
        Rels.concat(left.columns(), right.columns()),
        Rels.concat(left.identity(), right.identity()));
  }

  private static Lowered aggregate(
      LogicalAggregate aggregate, Optional<EmptyGroups> empty, Outer outer) {
    int keyCount = aggregate.getGroupCount();
    boolean correlated = !Parameter.freeIn(aggregate).isEmpty();
    if (!correlated && !Randomness.of(aggregate).draws()) {
      // No identity is needed below, so the store gets all of it as it was written.
      Relation whole = Relation.of(aggregate);
      return new Lowered(whole, whole.columns(), whole.columns().subList(0, keyCount));
    }
    Domain domain = Domain.of(aggregate, outer);
    Lowered input = lower(aggregate.getInput(), domain.outer());
    List<Symbol> keys = input.columns().subList(0, keyCount);
    List<Measure> measures = Measure.listOf(aggregate);
    List<Symbol> outputs =
        Relation.symbols(Rels.fields(aggregate).subList(keyCount, Rels.width(aggregate)));
    Relation groups =
        input
            .relation()
            .aggregate(Rels.concat(domain.key(), keys), measures, input.columns(), outputs);
    if (empty.isPresent()) {
      List<Symbol> flag = Relation.symbols(List.of(EmptyGroups.IS_EMPTY));
      int allKeys = groups.columns().size() - outputs.size();
      groups = groups.appended(new EmptyGroups(groups.node(), allKeys, empty.get().number()), flag);
      outputs = Rels.concat(outputs, flag);
    }
    if (keyCount > 0 || domain.key().isEmpty()) {
      return domain.joinBack(outer, new Lowered(groups, Rels.concat(keys, outputs), keys));
    }
    // Without GROUP BY there is a result even for an outer row that has no inner rows.
    List<Symbol> results = outputs.stream().map(Symbol::twin).toList();
    List<RexNode> values = new ArrayList<>();
    for (Measure measure : measures) {
      RexNode value = outputs.get(values.size()).reference();
      values.add(
          measure.function().equals("count")
              ? Rex.coalesce(List.of(value, Rex.integer(0)))
              : value);
    }
    Relation joined = outer.rows().join(JoinRelType.LEFT, groups, domain.match());
    return new Lowered(joined.define(results, values), results, List.of());
  }

  private static Lowered generate(Generate generate, Outer outer) {
    Lowered input = lower(generate.input(), outer);
    List<Symbol> visible = outer.binderOf(generate).map(Outer.Binder::visible).orElse(List.of());
    List<Symbol> rowIdentity = List.of();
    if (generate.unit() instanceof Generate.Unit.EachRow each) {
      visible = Rels.concat(visible, input.columns().subList(0, each.visibleColumns()));
      rowIdentity = input.identity();
    }
    Relation rows = input.relation();
    Symbol seed = new Symbol("$seed", Type.BIGINT);
    List<Integer> identity = rows.positions(Rels.concat(outer.identityFor(generate), rowIdentity));
    SeedRel seeding = new SeedRel(rows.node(), generate.site(), identity);
    Relation seeded = rows.appended(seeding, List.of(seed));
    Map<Integer, Integer> probes = new TreeMap<>(generate.nullProbes());
    probes.replaceAll((argument, column) -> seeded.position(input.columns().get(column)));

    List<RelNode> inputs = new ArrayList<>(List.of(seeded.node()));
    List<List<Integer>> tableKeys = new ArrayList<>();
    for (RelNode table : generate.tables()) {
      Domain domain = Domain.of(table, outer);
      Lowered lowered = lower(table, domain.outer());
      inputs.add(lowered.relation().select(Rels.concat(domain.key(), lowered.columns())).node());
      tableKeys.add(seeded.positions(domain.outsideKey()));
    }
    InstantiateRel instantiate =
        new InstantiateRel(
            inputs,
            generate.site(),
            new InstantiateRel.Arguments(
                seeded.position(seed),
                seeded.positions(input.columnsAt(generate.scalars())),
                tableKeys,
                probes),
            RowLookup.of(seeding, seeded.positions(visible)));
    List<Symbol> added = Relation.symbols(InstantiateRel.appended(generate.site()));
    int outputs = generate.site().outputs().size();
    return new Lowered(
        seeded.appended(instantiate, added),
        Rels.concat(input.columns(), added.subList(0, outputs)),
        instantiate.changesRows()
            ? Rels.concat(rowIdentity, List.of(added.get(outputs)))
            : rowIdentity);
  }
}
