package org.ulamdb.plan.physical;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.FilterOperator;
import org.ulamdb.exec.InstantiateOperator;
import org.ulamdb.exec.ProjectOperator;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SeedOperator;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.TableArgument;
import org.ulamdb.exec.TableSpoolOperator;
import org.ulamdb.exec.UnionAllOperator;
import org.ulamdb.exec.aggregate.AggregateOperator;
import org.ulamdb.exec.aggregate.EmptyGroupsOperator;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.window.LimitOperator;
import org.ulamdb.plan.storesql.StableOrder;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.DrawScope;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.sql.rel.Spool;

/** Translates a physical plan into the executor's operators. */
public final class OperatorBuilder {
  private final long seed;
  private final Function<StoreQuery, RowBuffer> store;
  private final KnownGroups groups;
  private final Map<RelNode, Operator> given;
  private final Map<Spool, TableSpoolOperator> spools = new HashMap<>();
  private final Map<StoreQuery, Operator> scans = new HashMap<>();
  private final IterationBuilder iterations = new IterationBuilder(this);
  private final Map<RelNode, Function<ColumnDemand, Operator>> rewritten = new HashMap<>();

  /** Takes the session's seed, and the way to run the plan's ordinary parts. */
  public OperatorBuilder(long seed, Function<StoreQuery, RowBuffer> store) {
    this(seed, store, new KnownGroups(), Map.of());
  }

  private OperatorBuilder(
      long seed,
      Function<StoreQuery, RowBuffer> store,
      KnownGroups groups,
      Map<RelNode, Operator> given) {
    this.seed = seed;
    this.store = store;
    this.groups = groups;
    this.given = given;
  }

  /** The same, for the plan of an estimate that counts empty groups. */
  public OperatorBuilder filling(KnownGroups known) {
    return new OperatorBuilder(seed, store, known, given);
  }

  /** The same, with operators that stand in for some aggregates. */
  public OperatorBuilder given(Map<RelNode, Operator> standIns) {
    return new OperatorBuilder(seed, store, groups, standIns);
  }

  public Operator build(RelNode node) {
    return build(node, ColumnDemand.everything(node));
  }

  /** Has a node that a rewrite has made be built in a way of its own. */
  void standIn(RelNode node, Function<ColumnDemand, Operator> way) {
    rewritten.put(node, way);
  }

  Operator build(RelNode node, ColumnDemand demand) {
    Function<ColumnDemand, Operator> way = rewritten.get(node);
    if (way != null) {
      return way.apply(demand);
    }
    Operator standIn = given.get(node);
    if (standIn != null) {
      return standIn;
    }
    if (node instanceof StoreQuery query) {
      return scans.computeIfAbsent(
          query,
          unused -> new ScanOperator(store.apply(query), StableOrder.isSorted(query.query())));
    }
    if (node instanceof LogicalAggregate aggregate) {
      return LookupAggregation.of(aggregate, rewritten::containsKey)
          .flatMap(rewrite -> rewrite.build(this, demand))
          .orElseGet(() -> aggregate(aggregate, demand));
    }
    if (node instanceof LogicalFilter filter
        && filter.getInput() instanceof Join join
        && isInner(join)) {
      ColumnDemand onJoin = demand.below(filter, 0);
      return JoinChooser.build(
          join, Rex.conjuncts(filter.getCondition()), inputs(join, onJoin), onJoin);
    }
    if (node instanceof Over over) {
      return WindowBuilder.build(over, demand, this);
    }
    if (node instanceof LogicalFilter filter) {
      return filter(filter, demand, Rels.range(0, Rels.width(filter)));
    }
    if (node instanceof LogicalProject project) {
      return project(project, demand.below(project, 0));
    }
    if (node instanceof Spool spool) {
      if (!spools.containsKey(spool)) {
        spools.put(spool, new TableSpoolOperator(build(spool.input())));
      }
      return spools.get(spool).forReader();
    }
    Optional<Operator> ofIteration = iterations.build(node);
    if (ofIteration.isPresent()) {
      return ofIteration.get();
    }
    if (node instanceof DrawScope scope) {
      return new DrawScopeBuilder(this, scope).build();
    }
    if (node instanceof Series) {
      throw UlamException.unsupported(
          "A series cannot depend on rows that exist in only some worlds. Use Repeat(n).");
    }
    List<Operator> inputs = inputs(node, demand);
    Operator input = inputs.get(0);

    if (node instanceof SeedRel seeded) {
      CallSite site = seeded.site();
      return new SeedOperator(
          input,
          StreamKeys.combine(seed, site.key()),
          seeded.columnsRead(),
          StreamKeys.combine(seed, site.place().text()),
          site.place().number() - 1);
    }
    if (node instanceof InstantiateRel instantiate) {
      InstantiateRel.Arguments arguments = instantiate.arguments();
      List<TableArgument> tables =
          IntStream.range(1, inputs.size())
              .mapToObj(i -> new TableArgument(inputs.get(i), arguments.tableKeys().get(i - 1)))
              .toList();
      return new InstantiateOperator(
              input, instantiate.site().call(), arguments.seed(), arguments.scalars(), tables)
          .passingOn(demand.read().intersect(ImmutableBitSet.range(input.types().size())).asList());
    }
    if (node instanceof SplitRel split) {
      return new SplitOperator(input, split.columns());
    }
    if (node instanceof Join join) {
      return JoinChooser.build(join, List.of(), inputs, demand);
    }

    if (node instanceof EmptyGroups empty) {
      return new EmptyGroupsOperator(input, empty.keys(), groups, empty.number());
    }

    if (node instanceof Sort sort) {
      return new LimitOperator(
          input,
          Rels.sortKeys(sort.getCollation()),
          sort.offset == null ? 0 : RexLiteral.intValue(sort.offset),
          sort.fetch == null ? Long.MAX_VALUE : RexLiteral.intValue(sort.fetch));
    }
    if (node instanceof Union) {
      return new UnionAllOperator(inputs);
    }
    throw new IllegalArgumentException("No operator for " + node.getRelTypeName());
  }

  private List<Operator> inputs(RelNode node, ColumnDemand demand) {
    return IntStream.range(0, node.getInputs().size())
        .mapToObj(i -> build(node.getInput(i), demand.below(node, i)))
        .toList();
  }

  private static boolean isInner(RelNode node) {
    return node instanceof Join join && join.getJoinType() == JoinRelType.INNER;
  }

  private Operator aggregate(LogicalAggregate aggregate, ColumnDemand demand) {
    return new AggregateOperator(
        inputs(aggregate, demand).get(0),
        aggregate.getGroupSet().asList(),
        AggregateMeasure.listOf(aggregate).stream().map(AggregateMeasure::aggregation).toList());
  }

  /** A filter that keeps some of its input's columns. */
  private Operator filter(LogicalFilter filter, ColumnDemand demand, List<Integer> kept) {
    ColumnDemand onInput = demand.below(filter, 0);
    Operator input =
        WindowBuilder.firstPlaces(filter, onInput, this)
            .orElseGet(() -> build(filter.getInput(), onInput));
    return new FilterOperator(input, expression(filter.getCondition()), kept);
  }

  private Operator project(LogicalProject project, ColumnDemand onInput) {
    if (project.getInput() instanceof LogicalFilter filter && !isInner(filter.getInput())) {
      // The filter need only move the values that the projection reads.
      List<Integer> read = RelOptUtil.InputFinder.bits(Rels.expressions(project), null).asList();
      Operator kept = filter(filter, onInput, read);
      return new ProjectOperator(
          kept,
          Rels.expressions(project).stream().map(each -> expression(each, read::indexOf)).toList());
    }
    return new ProjectOperator(
        build(project.getInput(), onInput),
        Rels.expressions(project).stream().map(OperatorBuilder::expression).toList());
  }

  public static ScalarExpression expression(RexNode expression) {
    return expression(expression, UnaryOperator.identity());
  }

  static ScalarExpression expression(RexNode expression, UnaryOperator<Integer> position) {
    if (expression instanceof RexInputRef column) {
      return new ScalarExpression.Column(position.apply(column.getIndex()), Rex.type(column));
    }
    if (expression instanceof RexLiteral literal) {
      return new ScalarExpression.Constant(Rex.type(literal), Rex.value(literal));
    }
    List<ScalarExpression> operands =
        Rex.operands(expression).stream().map(each -> expression(each, position)).toList();
    return switch (expression.getKind()) {
      case AND -> new ScalarExpression.And(operands);
      case OR -> new ScalarExpression.Or(operands);
      case COALESCE -> new ScalarExpression.Coalesce(operands);
      case CASE ->
          new ScalarExpression.Case(
              everyOther(operands, 0), everyOther(operands, 1), operands.get(operands.size() - 1));
      default ->
          new ScalarExpression.Call(
              Rex.operator(expression, ScalarOperator.class).orElseThrow().bound(), operands);
    };
  }

  private static List<ScalarExpression> everyOther(List<ScalarExpression> operands, int first) {
    return IntStream.iterate(first, i -> i < operands.size() - 1, i -> i + 2)
        .mapToObj(operands::get)
        .toList();
  }
}
