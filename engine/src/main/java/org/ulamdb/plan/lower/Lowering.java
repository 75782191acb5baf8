package org.ulamdb.plan.lower;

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
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.plan.optimize.SymbolicRelation;
import org.ulamdb.plan.physical.InstantiateRel;
import org.ulamdb.plan.physical.RowLookup;
import org.ulamdb.plan.physical.SeedRel;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.AsOfJoin;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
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
 * {@code ColumnPruner} does that afterwards.
 */
public final class Lowering {
  private static final int MOST_IDLE_COLUMNS = 64;

  private Lowering() {}

  /** The lowered plan of a query, with the same columns. */
  public static RelNode of(RelNode query) {
    LoweredRelation lowered = lower(query, OuterRows.around(query));
    return Rels.rename(lowered.relation().select(lowered.columns()).node(), Rels.names(query));
  }

  /** The same, followed by the columns of each row's identity. */
  public static RelNode withIdentity(RelNode query) {
    LoweredRelation lowered = lower(query, OuterRows.around(query));
    RelNode rows =
        lowered.relation().select(Rels.concat(lowered.columns(), lowered.identity())).node();
    return Rels.rename(
        rows,
        Rels.concat(
            Rels.names(query), Rels.names(rows).subList(Rels.width(query), Rels.width(rows))));
  }

  public static LoweredRelation lower(RelNode node, OuterRows outer) {
    if (OuterParameter.freeIn(node).isEmpty()) {
      LoweredRelation alone =
          outer.shared().uncorrelated(node, () -> alone(node, outer.outermost()));
      return alone.in(outer.rows().cross(alone.relation()));
    }
    return outer.shared().correlated(node, outer, () -> lowerNode(node, outer));
  }

  /** Down a chain of tables, the columns of all earlier links would pile up. */
  private static LoweredRelation alone(RelNode node, OuterRows none) {
    LoweredRelation rows = IdentityDigest.shortened(lowerNode(node, none));
    int used = rows.columns().size() + rows.identity().size();
    boolean piledUp = rows.relation().columns().size() > 4 * used + MOST_IDLE_COLUMNS;
    return piledUp && node instanceof LogicalProject ? rows.narrowed() : rows;
  }

  private static LoweredRelation lowerNode(RelNode node, OuterRows outer) {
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
      LoweredRelation left = lower(join.getInput(0), outer);
      LoweredRelation right = lower(join.getInput(1), outer);
      return pair(AsOfJoinLowering.lower(join, left, right), left, right);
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
      LoweredRelation input = lower(keyed.input(), outer);
      return new LoweredRelation(input.relation(), input.columns(), input.columnsAt(keyed.key()));
    }
    if (node instanceof SetOp operation) {
      return SetOperationLowering.lower(operation, outer);
    }
    if (node instanceof Over over) {
      return WindowLowering.lower(over, outer);
    }
    if (node instanceof Sort sort) {
      return WindowLowering.lower(sort, outer);
    }
    if (node instanceof Recursion.Previous previous) {
      return RecursionLowering.lower(previous, outer);
    }
    if (node instanceof Recursion recursion && RecursionLowering.needsExecutor(recursion)) {
      return RecursionLowering.lower(recursion, outer);
    }
    return LeafLowering.lower(node, outer);
  }

  private static LoweredRelation project(LogicalProject project, OuterRows outer) {
    LoweredRelation input = lower(project.getInput(), outer);
    SubqueryLowering subqueries = new SubqueryLowering(project, input, outer);
    List<Symbol> columns = new ArrayList<>();
    List<Symbol> computed = new ArrayList<>();
    List<RexNode> expressions = new ArrayList<>();
    for (RexNode written : Rels.expressions(project)) {
      if (written instanceof RexInputRef passedOn) {
        columns.add(input.columns().get(passedOn.getIndex()));
        continue;
      }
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
    return new LoweredRelation(
        subqueries.rows().define(computed, expressions), columns, input.identity());
  }

  /** The plain conditions come first, or a subquery would be evaluated for a whole cross join. */
  private static LoweredRelation filter(LogicalFilter filter, OuterRows outer) {
    LoweredRelation all = lower(filter.getInput(), outer);
    Map<Boolean, List<RexNode>> isPlain =
        Rex.conjuncts(filter.getCondition()).stream()
            .collect(
                Collectors.partitioningBy(
                    each -> Rex.operators(each, Subquery.class).findAny().isEmpty()));
    LoweredRelation input =
        all.in(
            all.relation()
                .filter(outer.symbolic(Rex.and(requireNonNull(isPlain.get(true))), all.columns())));
    SubqueryLowering subqueries = new SubqueryLowering(filter, input, outer);
    RexNode condition = subqueries.condition(Rex.and(requireNonNull(isPlain.get(false))));
    return input.in(subqueries.rows().filter(condition));
  }

  private static LoweredRelation join(Join join, OuterRows outer) {
    if (join.getJoinType() == JoinRelType.FULL) {
      return fullJoin(join, outer);
    }
    boolean swapped = join.getJoinType() == JoinRelType.RIGHT;
    LoweredRelation first = lower(join.getInput(swapped ? 1 : 0), outer);
    RelNode other = join.getInput(swapped ? 0 : 1);
    Function<List<Symbol>, RexNode> condition =
        columns ->
            outer.symbolic(
                join.getCondition(),
                swapped
                    ? Rels.concat(columns, first.columns())
                    : Rels.concat(first.columns(), columns));
    if (join.getJoinType() == JoinRelType.INNER) {
      LoweredRelation second = lower(other, outer.over(first));
      return pair(second.relation().filter(condition.apply(second.columns())), first, second);
    }
    LoweredRelation second = leftJoin(outer.over(first), other, condition);
    return swapped
        ? pair(second.relation(), second, first)
        : pair(second.relation(), first, second);
  }

  /** Joins a node to the outer rows, and keeps those that find no partner. */
  static LoweredRelation leftJoin(
      OuterRows outer, RelNode right, Function<List<Symbol>, RexNode> condition) {
    CorrelationDomain domain = CorrelationDomain.of(right, outer);
    LoweredRelation rows = lower(right, domain.outer());
    RexNode match = Rex.and(List.of(domain.match(), condition.apply(rows.columns())));
    return rows.in(outer.rows().join(JoinRelType.LEFT, rows.relation(), match));
  }

  private static LoweredRelation fullJoin(Join join, OuterRows outer) {
    if (!OuterParameter.freeIn(join).isEmpty()) {
      throw UlamException.unsupported(
          "In a random query, a FULL JOIN cannot depend on the row of an outer query or a FOR EACH. Write it"
              + " as a LEFT JOIN, with UNION ALL for the other side's unmatched rows.");
    }
    LoweredRelation left = lower(join.getLeft(), outer);
    LoweredRelation right = lower(join.getRight(), outer);
    // Without this, an unmatched row of either side whose identity is NULL would look like the
    // other.
    Symbol hasLeft = new Symbol("$left", DataType.BOOLEAN);
    SymbolicRelation marked = left.relation().define(List.of(hasLeft), List.of(Rex.TRUE));
    RexNode condition =
        outer.symbolic(join.getCondition(), Rels.concat(left.columns(), right.columns()));
    LoweredRelation first =
        new LoweredRelation(marked, left.columns(), Rels.concat(List.of(hasLeft), left.identity()));
    return pair(marked.join(JoinRelType.FULL, right.relation(), condition), first, right);
  }

  private static LoweredRelation apply(Apply apply, OuterRows outer) {
    LoweredRelation left = lower(apply.input(), outer);
    Map<OuterParameter, Optional<Symbol>> values = new HashMap<>();
    apply
        .parameters()
        .forEach(
            (parameter, column) -> values.put(parameter, Optional.of(left.columns().get(column))));
    apply.loop().ifPresent(loop -> values.put(loop, Optional.empty()));
    OuterRows inside = outer.bind(apply, left, values);
    LoweredRelation right =
        apply.keepsUnmatched()
            ? leftJoin(inside, apply.right(), columns -> Rex.TRUE)
            : lower(apply.right(), inside);
    return pair(right.relation(), left, right);
  }

  private static LoweredRelation pair(
      SymbolicRelation joined, LoweredRelation left, LoweredRelation right) {
    return new LoweredRelation(
        joined,
        Rels.concat(left.columns(), right.columns()),
        Rels.concat(left.identity(), right.identity()));
  }

  private static LoweredRelation aggregate(
      LogicalAggregate aggregate, Optional<EmptyGroups> empty, OuterRows outer) {
    int keyCount = aggregate.getGroupCount();
    boolean correlated = !OuterParameter.freeIn(aggregate).isEmpty();
    if (!correlated && !Randomness.of(aggregate).draws()) {
      // No identity is needed below, so the store gets all of it as it was written.
      SymbolicRelation whole = SymbolicRelation.of(aggregate);
      return new LoweredRelation(whole, whole.columns(), whole.columns().subList(0, keyCount));
    }
    CorrelationDomain domain = CorrelationDomain.of(aggregate, outer);
    LoweredRelation input = lower(aggregate.getInput(), domain.outer());
    List<Symbol> keys = input.columns().subList(0, keyCount);
    List<AggregateMeasure> measures = AggregateMeasure.listOf(aggregate);
    List<Symbol> outputs =
        SymbolicRelation.symbols(Rels.fields(aggregate).subList(keyCount, Rels.width(aggregate)));
    SymbolicRelation groups =
        input
            .relation()
            .aggregate(Rels.concat(domain.key(), keys), measures, input.columns(), outputs);
    if (empty.isPresent()) {
      List<Symbol> flag = SymbolicRelation.symbols(List.of(EmptyGroups.IS_EMPTY));
      int allKeys = groups.columns().size() - outputs.size();
      groups = groups.appended(new EmptyGroups(groups.node(), allKeys, empty.get().number()), flag);
      outputs = Rels.concat(outputs, flag);
    }
    if (keyCount > 0 || domain.key().isEmpty()) {
      return domain.joinBack(outer, new LoweredRelation(groups, Rels.concat(keys, outputs), keys));
    }
    // Without GROUP BY there is a result even for an outer row that has no inner rows.
    List<Symbol> results = outputs.stream().map(Symbol::twin).toList();
    List<RexNode> values = new ArrayList<>();
    for (AggregateMeasure measure : measures) {
      RexNode value = outputs.get(values.size()).reference();
      values.add(
          measure.function().equals("count")
              ? Rex.coalesce(List.of(value, Rex.integer(0)))
              : value);
    }
    SymbolicRelation joined = outer.rows().join(JoinRelType.LEFT, groups, domain.match());
    return new LoweredRelation(joined.define(results, values), results, List.of());
  }

  private static LoweredRelation generate(Generate generate, OuterRows outer) {
    LoweredRelation input = lower(generate.input(), outer);
    List<Symbol> visible =
        outer.binderOf(generate).map(OuterRows.Binder::visible).orElse(List.of());
    List<Symbol> rowIdentity = List.of();
    if (generate.unit() instanceof Generate.Unit.EachRow each) {
      visible = Rels.concat(visible, input.columns().subList(0, each.visibleColumns()));
      rowIdentity = input.identity();
    }
    SymbolicRelation rows = input.relation();
    Symbol seed = new Symbol("$seed", DataType.BIGINT);
    List<Integer> identity =
        rows.positions(
            generate.unit() instanceof Generate.Unit.EachValue value
                ? List.of(input.columns().get(value.column()))
                : Rels.concat(outer.identityFor(generate), rowIdentity));
    SeedRel seeding = new SeedRel(rows.node(), generate.site(), identity);
    SymbolicRelation seeded = rows.appended(seeding, List.of(seed));
    Map<Integer, Integer> probes = new TreeMap<>(generate.nullProbes());
    probes.replaceAll((argument, column) -> seeded.position(input.columns().get(column)));

    List<RelNode> inputs = new ArrayList<>(List.of(seeded.node()));
    List<List<Integer>> tableKeys = new ArrayList<>();
    for (RelNode table : generate.tables()) {
      CorrelationDomain domain = CorrelationDomain.of(table, outer);
      LoweredRelation lowered = lower(table, domain.outer());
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
    List<Symbol> added = SymbolicRelation.symbols(InstantiateRel.appended(generate.site()));
    int outputs = generate.site().outputs().size();
    return new LoweredRelation(
        seeded.appended(instantiate, added),
        Rels.concat(input.columns(), added.subList(0, outputs)),
        instantiate.changesRows()
            ? Rels.concat(rowIdentity, List.of(added.get(outputs)))
            : rowIdentity);
  }
}
