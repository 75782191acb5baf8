package org.ulamdb.plan.physical;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.aggregate.AggregateFunctions;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.ProjectOperator;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.aggregate.AggregateColumn;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.lookup.LookupJoinOperator;
import org.ulamdb.exec.lookup.Subtotals;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.RelTypes;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * Moves part of an aggregate to the table of a lookup join below it, where {@link Subtotals} does
 * it ahead. Only projections, filters and draws may stand between the two. The table's columns that
 * are used in any other way become the keys of its groups.
 *
 * <pre>
 * SUM(pension * discount)                 SUM(pension * subtotal)
 *   Join(year &lt;= lifetime)        =&gt;        Lookup(year &lt;= lifetime)
 *     lives                                   lives
 *     scenario                                SUM(discount) AS subtotal, up to each year
 * </pre>
 *
 * Expressions here are over the joined row, followed by the columns that the draws append.
 */
final class LookupAggregation implements AggregateRewrite {
  /** Projections are inlined, so a long chain of them could make expressions explode. */
  private static final int MOST_PROJECTIONS = 3;

  private final LogicalAggregate aggregate;
  private final LookupSides sides;
  private final LookupSides.Division division;
  private final List<Step> steps;
  private final List<RexNode> keys;
  private final List<Subtotals.Measure> subtotals = new ArrayList<>();
  private final List<Merge> merges = new ArrayList<>();

  /** For each of the aggregate's measures, its value given the results of the merges. */
  private final List<Function<List<RexNode>, RexNode>> results = new ArrayList<>();

  /** A filter with its condition, or a draw with the values that it reads. */
  private record Step(Optional<DrawRel> draw, List<RexNode> values) {}

  /** An aggregate above the join, of the product of some factors and a subtotal, if it has one. */
  private record Merge(String function, List<RexNode> factors, OptionalInt subtotal) {}

  private LookupAggregation(
      LogicalAggregate aggregate, LookupSides sides, List<Step> steps, List<RexNode> columns) {
    this.aggregate = aggregate;
    this.sides = sides;
    division = sides.divide(LookupSides.Bounds.ON_ONE_COLUMN);
    this.steps =
        Rels.concat(List.of(new Step(Optional.empty(), List.of(Rex.and(division.rest())))), steps);
    keys = aggregate.getGroupSet().asList().stream().map(columns::get).toList();
  }

  /** The rewrite of an aggregate, if it has the form. A {@link BandAggregation} is tried first. */
  static Optional<AggregateRewrite> of(LogicalAggregate aggregate, Predicate<RelNode> hasStandIn) {
    Deque<RelNode> between = new ArrayDeque<>();
    RelNode node =
        aggregate.getInput() instanceof SplitRel split ? split.input() : aggregate.getInput();
    for (;
        node instanceof LogicalProject || node instanceof LogicalFilter || node instanceof DrawRel;
        node = node.getInput(0)) {
      if (hasStandIn.test(node)) {
        return Optional.empty();
      }
      between.push(node);
    }
    if (!(node instanceof Join join)
        || join.getJoinType() != JoinRelType.INNER
        || between.stream().filter(LogicalProject.class::isInstance).count() > MOST_PROJECTIONS) {
      return Optional.empty();
    }
    List<RexNode> columns = Rels.columns(join, Rels.range(0, Rels.width(join)));
    List<RexNode> conjuncts = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    int width = columns.size();
    for (RelNode step : between) {
      if (step instanceof DrawRel draw) {
        steps.add(
            new Step(Optional.of(draw), draw.columnsRead().stream().map(columns::get).toList()));
        columns = new ArrayList<>(columns);
        for (DataType type : Rels.types(draw).subList(columns.size(), Rels.width(draw))) {
          columns.add(new RexInputRef(width++, RelTypes.of(type)));
        }
      } else if (step instanceof LogicalProject) {
        columns = inlined(Rels.expressions(step), columns);
      } else if (steps.isEmpty()) {
        conjuncts.addAll(Rex.conjuncts(inlined(Rels.expressions(step), columns).get(0)));
      } else {
        steps.add(new Step(Optional.empty(), inlined(Rels.expressions(step), columns)));
      }
    }
    List<RexNode> inputs = columns;
    Optional<LookupAggregation> lookup =
        LookupSides.of(join, conjuncts)
            .map(sides -> new LookupAggregation(aggregate, sides, steps, inputs))
            .filter(rewrite -> rewrite.divideMeasures(inputs));
    Optional<AggregateRewrite> bands =
        steps.isEmpty() && join.getInputs().stream().noneMatch(hasStandIn)
            ? BandAggregation.of(aggregate, join, inputs, conjuncts)
            : Optional.empty();
    return Optional.of(
        (builder, demand) ->
            bands
                .flatMap(rewrite -> rewrite.build(builder, demand))
                .or(() -> lookup.flatMap(rewrite -> rewrite.build(builder, demand))));
  }

  private static List<RexNode> inlined(List<RexNode> expressions, List<RexNode> columns) {
    return expressions.stream()
        .map(
            each ->
                Rex.rewrite(
                    each,
                    part ->
                        part instanceof RexInputRef column ? columns.get(column.getIndex()) : part))
        .toList();
  }

  private boolean divideMeasures(List<RexNode> columns) {
    for (AggregateMeasure measure : AggregateMeasure.listOf(aggregate)) {
      AggregateColumn call = measure.aggregation();
      RexNode argument =
          call.arguments().isEmpty() ? Rex.TRUE : columns.get(call.arguments().get(0));
      if (call.distinct() || call.filterColumn() >= 0 || !divide(measure.function(), argument)) {
        return false;
      }
    }
    if (subtotals.isEmpty()) {
      return false;
    }
    // A random table has its lanes for the worlds, and with equal keys only it has little to merge.
    return sides.isOrdinary()
        || (groupColumns().isEmpty() && !division.indexed().bounds().isEmpty());
  }

  /** Adds the two stages of a measure, and tells whether it has such. */
  private boolean divide(String function, RexNode argument) {
    boolean ofTable = sides.isOfTable(argument);
    boolean real = Rex.type(argument).equals(DataType.DOUBLE);
    int first = merges.size();
    if (function.equals("sum") && real) {
      Map<Boolean, List<RexNode>> factors =
          factorsOf(argument).collect(Collectors.partitioningBy(sides::isOfTable));
      RexNode own = product(requireNonNull(factors.get(true)));
      merges.add(new Merge("sum", requireNonNull(factors.get(false)), subtotal("sum", own)));
    } else if (function.equals("min")
        || function.equals("max")
        || (function.equals("sum") && ofTable && sides.isOrdinary())) {
      merges.add(
          ofTable
              ? new Merge(function, List.of(), subtotal(function, argument))
              : new Merge(function, List.of(argument), OptionalInt.empty()));
    } else if (function.equals("count") && (ofTable || argument.equals(Rex.TRUE))) {
      merges.add(new Merge("sum", List.of(), subtotal("count", argument)));
      results.add(merged -> Rex.coalesce(List.of(merged.get(first), Rex.integer(0))));
      return true;
    } else if ((function.equals("avg") || function.equals("mean")) && real && ofTable) {
      merges.add(new Merge("sum", List.of(), subtotal("sum", argument)));
      merges.add(new Merge("sum", List.of(), subtotal("count", argument)));
      // With a count of 0 the sum is NULL, and nothing is divided.
      results.add(
          merged ->
              Rex.call("/", merged.get(first), Rex.cast(merged.get(first + 1), DataType.DOUBLE)));
      return true;
    } else {
      return false;
    }
    results.add(merged -> merged.get(first));
    return true;
  }

  private Stream<RexNode> factorsOf(RexNode value) {
    return ScalarOperator.isNamed(value, "*")
            && RelOptUtil.InputFinder.bits(value).intersects(sides.tableColumns())
        ? Rex.operands(value).stream().flatMap(this::factorsOf)
        : Stream.of(value);
  }

  private static RexNode product(List<RexNode> factors) {
    return factors.stream()
        .reduce((left, right) -> Rex.call("*", left, right))
        .orElse(Rex.literal(DataType.DOUBLE, 1.0));
  }

  private OptionalInt subtotal(String function, RexNode argument) {
    ResolvedAggregate call =
        AggregateFunctions.find(function)
            .orElseThrow()
            .bind(List.of(ScalarArgument.of(Rex.type(argument))));
    subtotals.add(new Subtotals.Measure(call, sides.overTable(argument)));
    return OptionalInt.of(subtotals.size() - 1);
  }

  /** The columns that are read above the join, other than through a subtotal. */
  private ImmutableBitSet columnsRead() {
    return RelOptUtil.InputFinder.bits(
        Stream.of(
                keys.stream(),
                steps.stream().flatMap(step -> step.values().stream()),
                merges.stream().flatMap(merge -> merge.factors().stream()))
            .flatMap(each -> each)
            .toList(),
        null);
  }

  private List<Integer> groupColumns() {
    return columnsRead().intersect(sides.tableColumns()).asList();
  }

  @Override
  public Optional<Operator> build(OperatorBuilder builder, ColumnDemand demand) {
    Operator table = builder.build(sides.table(), ColumnDemand.ofValues(sides.table()));
    Optional<Subtotals> partners =
        table instanceof ScanOperator scan
            ? Subtotals.ofOrdinary(
                scan.rows(),
                division.indexed(),
                Rels.columns(sides.join, groupColumns()).stream().map(sides::overTable).toList(),
                subtotals)
            : Optional.of(Subtotals.ofRandom(table, division.indexed(), subtotals));
    return partners.map(
        found -> {
          List<RexNode> totals =
              subtotals.stream()
                  .<RexNode>map(each -> Rex.literal(each.call().result(), null))
                  .toList();
          RelNode joined =
              Rels.extend(sides.join, totals, Collections.nCopies(totals.size(), "subtotal"));
          builder.standIn(joined, onJoined -> lookup(builder, found, joined, onJoined));
          return builder.build(above(joined, isGroupJoin(found)), demand);
        });
  }

  private Operator lookup(
      OperatorBuilder builder, Subtotals partners, RelNode joined, ColumnDemand demand) {
    int width = Rels.width(sides.join);
    List<Integer> places = Rels.concat(groupColumns(), Rels.range(width, Rels.width(joined)));
    ImmutableBitSet own = ImmutableBitSet.range(width);
    ColumnDemand onJoin = new ColumnDemand(own, demand.constant().intersect(own));
    Operator split = builder.build(sides.probe(), onJoin.below(sides.join, sides.probeInput));
    Operator probe =
        onJoin.constant().intersects(sides.splitColumns()) ? split : sides.unsplit(split);
    List<DataType> types = Rels.types(joined);
    if (!isGroupJoin(partners)) {
      return new LookupJoinOperator(
          probe, partners, sides.layout(types, columnsRead(), places), null, false);
    }
    return new ProjectOperator(
        partners.summedOver(probe),
        Rels.range(0, types.size()).stream()
            .<ScalarExpression>map(
                i ->
                    places.contains(i)
                        ? new ScalarExpression.Column(places.indexOf(i), types.get(i))
                        : new ScalarExpression.Constant(types.get(i), null))
            .toList());
  }

  /** Whether there are only sums of doubles, and nothing above the join reads the probing side. */
  private boolean isGroupJoin(Subtotals partners) {
    return partners.suitsGroupJoin()
        && sides.tableColumns().contains(columnsRead())
        && merges.stream().allMatch(merge -> merge.function().equals("sum"))
        && subtotals.stream().allMatch(each -> each.call().result().equals(DataType.DOUBLE));
  }

  /** The steps and the merges, over the joined row with the subtotals after it. */
  private RelNode above(RelNode joined, boolean groupsComeOnce) {
    int width = Rels.width(sides.join);
    List<RexNode> columns = new ArrayList<>(Rels.columns(joined, Rels.range(0, width)));
    RelNode node = joined;
    for (Step step : steps) {
      List<RexNode> values = inlined(step.values(), columns);
      if (step.draw().isEmpty()) {
        node = Rels.filter(node, values.get(0));
        continue;
      }
      RelNode input = Rels.extend(node, values, Collections.nCopies(values.size(), "argument"));
      node = step.draw().get().movedTo(input, Rels.range(Rels.width(node), Rels.width(input)));
      columns.addAll(Rels.columns(node, Rels.range(Rels.width(input), Rels.width(node))));
    }
    List<RexNode> values = new ArrayList<>(inlined(keys, columns));
    for (Merge merge : merges) {
      List<RexNode> factors = new ArrayList<>(inlined(merge.factors(), columns));
      merge.subtotal().ifPresent(number -> factors.add(Rels.column(joined, width + number)));
      values.add(product(factors));
    }
    RelNode rows = Rels.project(node, values, Collections.nCopies(values.size(), "value"));
    boolean complete =
        groupsComeOnce
            && !keys.isEmpty()
            && steps.stream().allMatch(step -> step.draw().isEmpty())
            && keys.containsAll(Rels.columns(sides.join, groupColumns()));
    RelNode merged =
        complete
            ? rows
            : Rels.aggregate(
                rows,
                keys.size(),
                Rels.range(0, merges.size()).stream()
                    .map(
                        i ->
                            AggregateMeasure.of(
                                merges.get(i).function(), rows, List.of(keys.size() + i)))
                    .toList());
    List<RexNode> totals = Rels.columns(merged, Rels.range(keys.size(), Rels.width(merged)));
    return Rels.project(
        merged,
        Rels.concat(
            Rels.columns(merged, Rels.range(0, keys.size())),
            results.stream().map(result -> result.apply(totals)).toList()),
        Rels.names(aggregate));
  }
}
