package org.ulamdb.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.expression.ExpressionCompiler;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.plan.physical.OperatorBuilder;
import org.ulamdb.process.MemoizedSubquery;
import org.ulamdb.process.PathDraw;
import org.ulamdb.process.PathFormula;
import org.ulamdb.process.SingleRowCheck;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.RelTypes;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.vg.VgCall;

/**
 * Flattens a part of a process into a {@link VectorProgram}. That is possible if each VG call is
 * made once and gives one row. Whatever reads a table becomes a {@link MemoizedSubquery}.
 */
public final class ProcessProgramBuilder {
  private final ProcessOpener opener;
  private final RelOptCluster cluster;
  private final SingleRowCheck check;
  private final List<ScalarExpression> inputs;

  /**
   * What each program does before it computes its outputs, given whether it draws from the keyed
   * hash.
   */
  private final List<BiConsumer<ExpressionCompiler, Boolean>> steps = new ArrayList<>();

  private final Map<OuterParameter, RexNode> bound = new HashMap<>();
  private final Map<RelNode, List<RexNode>> flattened = new HashMap<>();
  private final List<RexNode> results;
  private final LookupKeys lookupKeys;
  private int width;
  private int lookups;

  /** Takes a query that is applied to a {@link PathRow}, and for which {@link #canBuild} holds. */
  public ProcessProgramBuilder(ProcessOpener opener, Apply part, SingleRowCheck check) {
    this.opener = opener;
    this.check = check;
    cluster = part.getCluster();
    lookupKeys = new LookupKeys(bound, value -> over(value, List.of()), opener::rows);
    width = Rels.width(part.input());
    List<RexNode> columns = Rels.columns(part.input(), Rels.range(0, width));
    inputs = expressions(columns);
    bind(part, columns);
    results = flatten(part.right());
  }

  static boolean canBuild(RelNode node) {
    if (!Randomness.of(node).draws()) {
      return true;
    }
    if (node instanceof Generate generate) {
      return generate.site().call().rows() instanceof VgCall.Rows.One
          && generate.tables().stream().noneMatch(table -> Randomness.of(table).draws())
          && canBuild(generate.input());
    }
    return isRowByRow(node)
        && Rels.subqueries(node).stream().noneMatch(each -> Randomness.of(each.query()).draws())
        && node.getInputs().stream().allMatch(ProcessProgramBuilder::canBuild)
        && readsAtMostOneRow(node);
  }

  /** A filter above a draw may choose among a table's rows, which takes a real join. */
  private static boolean readsAtMostOneRow(RelNode node) {
    return !(node instanceof LogicalFilter) || Rels.hasExactlyOneRow(withoutFilters(node));
  }

  private static RelNode withoutFilters(RelNode node) {
    return node instanceof LogicalFilter filter ? withoutFilters(filter.getInput()) : node;
  }

  private static boolean isRowByRow(RelNode node) {
    return node instanceof LogicalProject
        || node instanceof LogicalFilter
        || (node instanceof Apply apply && !apply.keepsUnmatched())
        || (node instanceof Join join
            && join.getJoinType() == JoinRelType.INNER
            && join.getCondition().equals(Rex.TRUE));
  }

  /** The query's columns, over those that the program has. */
  public List<RexNode> results() {
    return results;
  }

  /** The program that ends by computing some expressions. */
  VectorProgram compile(List<RexNode> outputs, boolean plainDraws) {
    ExpressionCompiler compiler = new ExpressionCompiler();
    steps.forEach(step -> step.accept(compiler, plainDraws));
    return compiler.finish(expressions(outputs));
  }

  /** The same as a formula for each thread, whose draws read the keyed hash. */
  public Supplier<PathFormula> build(List<RexNode> outputs) {
    VectorProgram program = compile(outputs, true);
    return () -> PathFormula.of(program, RandomNumberSource.KEYED_HASH);
  }

  private static List<ScalarExpression> expressions(List<RexNode> values) {
    return values.stream().map(OperatorBuilder::expression).toList();
  }

  private void bind(Apply apply, List<RexNode> left) {
    apply.parameters().forEach((parameter, column) -> bound.put(parameter, left.get(column)));
  }

  /** A WITH item is one node however often it is named, and so is drawn once. */
  private List<RexNode> flatten(RelNode node) {
    List<RexNode> columns = flattened.get(node);
    if (columns == null) {
      columns = flattenNew(node);
      flattened.put(node, columns);
    }
    return columns;
  }

  private List<RexNode> flattenNew(RelNode node) {
    if (Rels.isUnit(node)) {
      return List.of();
    }
    if (node instanceof Generate generate) {
      return draw(generate);
    }
    if (!Randomness.of(node).draws() && !isComputed(node)) {
      return fetch(node);
    }
    List<RexNode> input = flatten(node.getInput(0));
    if (node instanceof LogicalProject project) {
      boolean onlyChooses = Rels.expressions(project).stream().noneMatch(RexCall.class::isInstance);
      List<RexNode> columns = onlyChooses ? input : stored(input);
      return Rels.expressions(project).stream().map(each -> over(each, columns)).toList();
    }
    List<RexNode> columns = stored(input);
    if (node instanceof LogicalFilter filter) {
      require(over(filter.getCondition(), columns));
      return columns;
    }
    if (node instanceof Apply apply) {
      bind(apply, columns);
    }
    return Rels.concat(columns, flatten(node.getInput(1)));
  }

  /** Whether a node's row is made by expressions, with no table in its FROM. */
  private static boolean isComputed(RelNode node) {
    return Rels.isUnit(node)
        || (isRowByRow(node)
            && node.getInputs().stream().allMatch(ProcessProgramBuilder::isComputed));
  }

  /** Gives computed values columns, as they may be used many times. */
  private List<RexNode> stored(List<RexNode> values) {
    List<RexNode> columns = new ArrayList<>();
    for (RexNode value : values) {
      if (value instanceof RexCall) {
        int column = width++;
        steps.add((compiler, plain) -> compiler.define(column, OperatorBuilder.expression(value)));
        columns.add(new RexInputRef(column, value.getType()));
      } else {
        columns.add(value);
      }
    }
    return columns;
  }

  private void require(RexNode condition) {
    steps.add(
        (compiler, plain) ->
            check.require(compiler, OperatorBuilder.expression(condition), inputs));
  }

  private List<RexNode> draw(Generate generate) {
    RelNode arguments = generate.input();
    for (int i = 0; i < generate.tables().size(); i++) {
      // The draw itself sees whether a table has rows.
      arguments = arguments.getInput(0);
    }
    List<RexNode> input = stored(flatten(arguments));
    List<OuterParameter> read =
        generate.tables().stream()
            .flatMap(table -> OuterParameter.freeIn(table).stream())
            .distinct()
            .toList();
    CallSite site = generate.site();
    PathDraw draw =
        new PathDraw(
            width,
            site.call(),
            site.key(),
            expressions(generate.scalars().stream().map(input::get).toList()),
            expressions(valuesOf(read)),
            generate.tables().stream().map(table -> lookup(table, read)).toList(),
            check);
    steps.add((compiler, plain) -> draw.compile(compiler, inputs, plain));
    List<RexNode> columns = new ArrayList<>(input);
    site.outputs()
        .forEach(output -> columns.add(new RexInputRef(width++, RelTypes.of(output.type()))));
    return columns;
  }

  /** The one row of an ordinary query. */
  private List<RexNode> fetch(RelNode node) {
    require(subquery(new Subquery(Subquery.Use.EXISTS, node, List.of()), List.of()));
    return Rels.range(0, Rels.width(node)).stream()
        .map(
            column ->
                new Subquery(Subquery.Use.SCALAR, Rels.select(node, List.of(column)), List.of()))
        .map(each -> subquery(each, List.of()))
        .toList();
  }

  /** An expression of a node, over the program's columns. */
  private RexNode over(RexNode expression, List<RexNode> input) {
    return Rex.rewrite(
        expression,
        part -> {
          if (part instanceof RexInputRef column) {
            return input.get(column.getIndex());
          }
          return Rex.operator(part, OuterParameter.class)
              .map(bound::get)
              .or(
                  () ->
                      Rex.operator(part, Subquery.class)
                          .map(subquery -> subquery(subquery, Rex.operands(part))))
              .orElseGet(() -> castInBranches(part));
        });
  }

  /** A choice among decimal literals is cast once here, and not in each path at each step. */
  private static RexNode castInBranches(RexNode part) {
    if (!ScalarOperator.isNamed(part, ScalarOperator.CAST)
        || !Rex.operands(part).get(0).isA(SqlKind.CASE)) {
      return part;
    }
    List<RexNode> operands = Rex.operands(Rex.operands(part).get(0));
    List<RexNode> conditions = new ArrayList<>();
    List<RexNode> values = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      if (i % 2 == 0 && i < operands.size() - 1) {
        conditions.add(operands.get(i));
      } else {
        values.add(Rex.cast(operands.get(i), Rex.type(part)));
      }
    }
    return Rex.choose(conditions, values);
  }

  /** A subquery as a function of all that it depends on, so that a CASE can still avoid it. */
  private RexNode subquery(Subquery subquery, List<RexNode> operands) {
    List<RexNode> references = new ArrayList<>();
    for (RexNode operand : operands) {
      OuterParameter parameter = new OuterParameter("operand", Rex.type(operand), true);
      bound.put(parameter, operand);
      references.add(parameter.reference());
    }
    List<RexNode> values = subquery.parameterValues(operands);
    for (int i = 0; i < values.size(); i++) {
      bound.put(subquery.parameters().get(i), values.get(i));
    }
    Optional<RexNode> outside =
        subquery.use() == Subquery.Use.SCALAR ? computedOutside(subquery) : Optional.empty();
    if (outside.isPresent()) {
      return outside.get();
    }
    RexNode value =
        new Subquery(
                subquery.use(), lookupKeys.computedFor(subquery.query()), subquery.parameters())
            .call(references);
    RelNode query = Rels.project(Rels.unit(cluster), List.of(value), List.of("value"));
    List<OuterParameter> read = List.copyOf(OuterParameter.freeIn(query));
    MemoizedSubquery lookup = lookup(query, read);
    // One that reads a path's table has an argument that no other path shares.
    boolean direct = Randomness.of(query).draws();
    return Rex.call(
        new ProgramFunction(
            "subquery " + ++lookups,
            Rex.type(value),
            true,
            types -> direct ? lookup.directKernel() : lookup.kernel(types)),
        valuesOf(read));
  }

  /**
   * A subquery that computes with a path's DOUBLE, as one that interpolates does, has a new result
   * for every path. So its row's columns are looked up, and the program does the rest.
   */
  private Optional<RexNode> computedOutside(Subquery subquery) {
    if (!(subquery.query() instanceof LogicalProject project)
        || !Rels.subqueries(project).isEmpty()
        || Rex.operators(Rels.expressions(project).get(0), OuterParameter.class)
            .noneMatch(each -> each.type().equals(DataType.DOUBLE))) {
      return Optional.empty();
    }
    RelNode rows = project.getInput();
    Function<RexNode, RexNode> lookUp =
        value ->
            subquery(
                new Subquery(
                    Subquery.Use.SCALAR,
                    Rels.project(rows, List.of(value), List.of("value")),
                    List.of()),
                List.of());
    RexNode value = Rels.expressions(project).get(0);
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(value);
    List<RexNode> columns =
        Rels.range(0, Rels.width(rows)).stream()
            .map(column -> read.get(column) ? lookUp.apply(Rels.column(rows, column)) : Rex.FALSE)
            .toList();
    return Optional.of(
        Rex.choose(
            lookUp.apply(Rex.TRUE), over(value, columns), Rex.literal(Rex.type(value), null)));
  }

  private List<RexNode> valuesOf(List<OuterParameter> keys) {
    return keys.stream().map(key -> requireNonNull(bound.get(key))).toList();
  }

  private MemoizedSubquery lookup(RelNode query, List<OuterParameter> keys) {
    Map<OuterParameter, Integer> columns = new LinkedHashMap<>();
    keys.forEach(key -> columns.put(key, 1 + columns.size()));
    PathRow row =
        new PathRow(
            cluster,
            keys.stream().map(key -> new ColumnSchema(key.getName(), key.type())).toList());
    return new MemoizedSubquery(opener.query(new Apply(row, query, false, columns, null)));
  }
}
