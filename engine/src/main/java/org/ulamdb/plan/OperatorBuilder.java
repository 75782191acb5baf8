package org.ulamdb.plan;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.exec.Aggregate;
import org.ulamdb.exec.Expression;
import org.ulamdb.exec.FillEmptyGroups;
import org.ulamdb.exec.Filter;
import org.ulamdb.exec.Instantiate;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Limit;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Project;
import org.ulamdb.exec.Scan;
import org.ulamdb.exec.Seed;
import org.ulamdb.exec.Split;
import org.ulamdb.exec.TableArgument;
import org.ulamdb.exec.UnionAll;
import org.ulamdb.exec.Window;
import org.ulamdb.random.Keys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Call;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Measure;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Series;

/** Translates a physical plan into the executor's operators. */
final class OperatorBuilder {
  private final long seed;
  private final Function<StoreQuery, RowBuffer> store;
  private final KnownGroups groups;
  private final Map<RelNode, Operator> given;

  /** Takes the session's seed, and the way to run the plan's ordinary parts. */
  OperatorBuilder(long seed, Function<StoreQuery, RowBuffer> store) {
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
  OperatorBuilder filling(KnownGroups known) {
    return new OperatorBuilder(seed, store, known, given);
  }

  /** The same, with operators that stand in for some aggregates. */
  OperatorBuilder given(Map<RelNode, Operator> standIns) {
    return new OperatorBuilder(seed, store, groups, standIns);
  }

  Operator build(RelNode node) {
    return build(node, Demand.everything(node));
  }

  private Operator build(RelNode node, Demand demand) {
    Operator standIn = given.get(node);
    if (standIn != null) {
      return standIn;
    }
    if (node instanceof StoreQuery query) {
      return new Scan(store.apply(query), StableOrder.isSorted(query.query()));
    }
    if (node instanceof LogicalProject project) {
      return project(project, demand.below(project, 0));
    }
    if (node instanceof Series) {
      throw UlamException.unsupported(
          "A series cannot depend on rows that exist in only some worlds. Use Repeat(n).");
    }
    List<Operator> inputs =
        IntStream.range(0, node.getInputs().size())
            .mapToObj(i -> build(node.getInput(i), demand.below(node, i)))
            .toList();
    Operator input = inputs.get(0);
    if (node instanceof LogicalFilter filter) {
      return new Filter(input, expression(filter.getCondition()));
    }
    if (node instanceof SeedRel seeded) {
      return new Seed(input, Keys.combine(seed, seeded.site().key()), seeded.columnsRead());
    }
    if (node instanceof InstantiateRel instantiate) {
      InstantiateRel.Arguments arguments = instantiate.arguments();
      List<TableArgument> tables =
          IntStream.range(1, inputs.size())
              .mapToObj(i -> new TableArgument(inputs.get(i), arguments.tableKeys().get(i - 1)))
              .toList();
      return new Instantiate(
          input, instantiate.site().call(), arguments.seed(), arguments.scalars(), tables);
    }
    if (node instanceof SplitRel split) {
      return new Split(input, split.columns());
    }
    if (node instanceof Join join) {
      return Joins.build(join, input, inputs.get(1), demand);
    }
    if (node instanceof LogicalAggregate aggregate) {
      return new Aggregate(
          input,
          aggregate.getGroupSet().asList(),
          Measure.listOf(aggregate).stream().map(Measure::aggregation).toList());
    }
    if (node instanceof EmptyGroups empty) {
      return new FillEmptyGroups(input, empty.keys(), groups, empty.number());
    }
    if (node instanceof Over over) {
      return new Window(input, over.partition(), over.order(), List.of(over.column()));
    }
    if (node instanceof Sort sort) {
      return new Limit(
          input,
          Rels.sortKeys(sort.getCollation()),
          sort.offset == null ? 0 : RexLiteral.intValue(sort.offset),
          sort.fetch == null ? Long.MAX_VALUE : RexLiteral.intValue(sort.fetch));
    }
    if (node instanceof Union) {
      return new UnionAll(inputs);
    }
    throw new IllegalArgumentException("No operator for " + node.getRelTypeName());
  }

  private Operator project(LogicalProject project, Demand onInput) {
    if (project.getInput() instanceof LogicalFilter filter) {
      // The filter need only move the values that the projection reads.
      List<Integer> read = RelOptUtil.InputFinder.bits(Rels.expressions(project), null).asList();
      Operator kept =
          new Filter(
              build(filter.getInput(), onInput.below(filter, 0)),
              expression(filter.getCondition()),
              read);
      return new Project(
          kept,
          Rels.expressions(project).stream().map(each -> expression(each, read::indexOf)).toList());
    }
    return new Project(
        build(project.getInput(), onInput),
        Rels.expressions(project).stream().map(OperatorBuilder::expression).toList());
  }

  static Expression expression(RexNode expression) {
    return expression(expression, UnaryOperator.identity());
  }

  static Expression expression(RexNode expression, UnaryOperator<Integer> position) {
    if (expression instanceof RexInputRef column) {
      return new Expression.Column(position.apply(column.getIndex()), Rex.type(column));
    }
    if (expression instanceof RexLiteral literal) {
      return new Expression.Constant(Rex.type(literal), Rex.value(literal));
    }
    List<Expression> operands =
        Rex.operands(expression).stream().map(each -> expression(each, position)).toList();
    return switch (expression.getKind()) {
      case AND -> new Expression.And(operands);
      case OR -> new Expression.Or(operands);
      case COALESCE -> new Expression.Coalesce(operands);
      case CASE ->
          new Expression.Case(
              everyOther(operands, 0), everyOther(operands, 1), operands.get(operands.size() - 1));
      default ->
          new Expression.Call(Rex.operator(expression, Call.class).orElseThrow().bound(), operands);
    };
  }

  private static List<Expression> everyOther(List<Expression> operands, int first) {
    return IntStream.iterate(first, i -> i < operands.size() - 1, i -> i + 2)
        .mapToObj(operands::get)
        .toList();
  }
}
