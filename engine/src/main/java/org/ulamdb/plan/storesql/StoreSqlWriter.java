package org.ulamdb.plan.storesql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.SqlLiterals;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.AsOfJoin;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.ParameterSlot;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.RelMemo;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.sql.rel.Spool;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoredTable;

/**
 * Writes an ordinary plan as the store's SQL.
 *
 * <p>Most nodes become one SELECT over their inputs as subqueries, with names that are unique in
 * the statement; the store flattens that itself. Calcite's RelToSqlConverter merges clauses
 * instead, and in doing so has lost rows and sorted by the wrong column without an error.
 */
public final class StoreSqlWriter {
  /** The store's time grows faster than the depth of a query, and it gives up at 1,000 levels. */
  private static final int MAX_DEPTH = 48;

  private static final int MAX_SUBQUERIES = 100_000;

  private static final RelMemo<Boolean> READS_RECURSION =
      new RelMemo<>(StoreSqlWriter::readsRecursion);

  private final Function<Estimation, String> estimates;
  private final Map<OuterParameter, String> parameters = new HashMap<>();
  private final Map<RelNode, String> recursions = new HashMap<>();
  private Multiset<RelNode> uses = ImmutableMultiset.of();
  private final Map<RelNode, String> sharedNames = new HashMap<>();
  private final List<String> shared = new ArrayList<>();
  private int aliases;
  private int depth;
  private @Nullable List<ParameterSlot> slots;

  /** An input in a FROM clause, and its columns as the SELECT refers to them. */
  private record Input(String from, List<String> columns) {}

  /** Takes the way to compute an estimate, which returns a query for its rows. */
  public StoreSqlWriter(Function<Estimation, String> estimates) {
    this.estimates = estimates;
  }

  /** The SQL of a plan without estimates, and the slots that its $1, $2 and so on stand for. */
  public record Parameterized(String sql, List<ParameterSlot> slots) {}

  /** A writer for plans without estimates. */
  public static StoreSqlWriter ordinary() {
    return new StoreSqlWriter(
        estimation -> {
          throw new IllegalArgumentException("An estimate is computed at each run.");
        });
  }

  public static Parameterized parameterized(RelNode root) {
    StoreSqlWriter writer = ordinary();
    List<ParameterSlot> slots = new ArrayList<>();
    writer.slots = slots;
    return new Parameterized(writer.write(root), slots);
  }

  public String write(RelNode root) {
    uses = PlanGraph.uses(root, PlanGraph::below);
    String query = query(root);
    return shared.isEmpty()
        ? query
        : "WITH " + String.join(", ", shared) + " SELECT * FROM (" + query + ")";
  }

  /**
   * Whether a node is computed once, as a common table expression. An aggregate is so that all its
   * uses agree, since sums of doubles differ in their last digit from run to run.
   */
  private boolean isShared(RelNode node) {
    boolean isLarge = PlanGraph.isLarge(node) && !StableOrder.keepsOrder(node);
    boolean pays =
        uses.count(node) > 1
            ? isLarge || node instanceof LogicalAggregate || node instanceof Spool
            : isLarge
                && depth > MAX_DEPTH
                && node instanceof LogicalProject
                && !StableOrder.isSorted(node);
    return pays && OuterParameter.freeIn(node).isEmpty() && !READS_RECURSION.get(node);
  }

  private String query(RelNode node) {
    CancellationPoint.poll();
    if (!isShared(node)) {
      return select(node);
    }
    if (!sharedNames.containsKey(node)) {
      String name = StoreSql.name("$shared" + aliases++);
      int outside = depth;
      depth = 0;
      shared.add(name + " AS MATERIALIZED (" + select(node) + ")");
      depth = outside;
      sharedNames.put(node, name);
    }
    return "SELECT * FROM " + sharedNames.get(node);
  }

  private static boolean readsRecursion(RelNode node) {
    return node instanceof Recursion.Previous
        || PlanGraph.below(node).stream().anyMatch(READS_RECURSION::get);
  }

  private Input input(RelNode node) {
    return input(node, all(node));
  }

  /**
   * An input that may lack the columns which are not read. The store takes time to bind each column
   * and each level, so a table and a mere choice of columns get no SELECT of their own.
   */
  private Input input(RelNode node, ImmutableBitSet read) {
    if (aliases > MAX_SUBQUERIES) {
      throw UlamException.unsupported(
          "Written out, this query has more than 100,000 subqueries. Store a part of it as a table first.");
    }
    boolean isShared = isShared(node);
    if (!isShared
        && node instanceof LogicalProject project
        && project.getProjects().stream().allMatch(RexInputRef.class::isInstance)) {
      List<Integer> sources =
          project.getProjects().stream().map(each -> ((RexInputRef) each).getIndex()).toList();
      Input rows =
          input(
              node.getInput(0),
              ImmutableBitSet.of(read.asList().stream().map(sources::get).toList()));
      return new Input(rows.from(), sources.stream().map(rows.columns()::get).toList());
    }
    String alias = "t" + aliases++;
    if (node instanceof Read scan && scan.source() instanceof StoredTable table) {
      return new Input(
          table.sql() + " AS " + alias,
          table.values(scan.withIdentity()).stream().map(column -> alias + "." + column).toList());
    }
    depth++;
    String rows = passesRows(node) && !isShared ? narrowed(node, read) : query(node);
    depth--;
    return new Input(
        "(" + rows + ") AS " + alias,
        IntStream.range(0, Rels.width(node))
            .mapToObj(i -> alias + "." + StoreSql.column(i))
            .toList());
  }

  private static ImmutableBitSet all(RelNode node) {
    return ImmutableBitSet.range(Rels.width(node));
  }

  private static boolean passesRows(RelNode node) {
    return node instanceof LogicalProject || node instanceof LogicalFilter || node instanceof Join;
  }

  /** A projection, filter or join, with only some of its columns. */
  private String narrowed(RelNode node, ImmutableBitSet wanted) {
    CancellationPoint.poll();
    List<RexNode> all =
        node instanceof LogicalProject
            ? Rels.expressions(node)
            : Rels.columns(node, all(node).asList());
    List<RexNode> outputs = wanted.asList().stream().map(all::get).toList();
    RelNode rows = node;
    // The store takes time to bind each level, too.
    if (node instanceof LogicalProject
        && node.getInput(0) instanceof LogicalFilter filter
        && !isShared(filter)
        && Rels.subqueries(node).isEmpty()) {
      rows = filter;
    }
    RexNode condition = rows instanceof LogicalFilter filter ? filter.getCondition() : null;
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(outputs, condition);
    Input input = rows instanceof Join join ? joined(join, read) : from(rows.getInput(0), read);
    List<String> values = outputs.stream().map(each -> expression(each, input.columns())).toList();
    String sql = "SELECT " + StoreSql.selectList(values, wanted.asList()) + " FROM " + input.from();
    return condition == null ? sql : sql + " WHERE " + expression(condition, input.columns());
  }

  /** A chain of joins stays one FROM clause, within which the store is free to reorder them. */
  private Input from(RelNode node, ImmutableBitSet wanted) {
    return node instanceof Join join && !isShared(join)
        ? joined(join, wanted)
        : input(node, wanted);
  }

  private Input joined(Join join, ImmutableBitSet wanted) {
    ImmutableBitSet read = wanted.union(RelOptUtil.InputFinder.bits(join.getCondition()));
    int start = Rels.width(join.getLeft());
    Input left = from(join.getLeft(), read.intersect(all(join.getLeft())));
    Input right = input(join.getRight(), read.get(start, Rels.width(join)).shift(-start));
    List<String> columns = Rels.concat(left.columns(), right.columns());
    String condition = expression(join.getCondition(), columns);
    return new Input(
        "%s %s JOIN %s ON %s".formatted(left.from(), join.getJoinType(), right.from(), condition),
        columns);
  }

  private static String select(List<String> values, String from) {
    return "SELECT " + StoreSql.selectList(values) + " FROM " + from;
  }

  private String select(RelNode node) {
    if (node instanceof Read read) {
      return read.source().scan(read.withIdentity());
    }
    if (node instanceof Estimation estimate) {
      return estimates.apply(estimate);
    }
    if (node instanceof Values values) {
      return values(values);
    }
    if (node instanceof SetOp operation) {
      return setOperation(operation);
    }
    if (node instanceof Recursion recursion) {
      return recursion(recursion);
    }
    if (node instanceof Recursion.Previous) {
      return "SELECT * FROM " + recursions.get(node);
    }
    if (node instanceof Series series) {
      return series(series);
    }
    if (passesRows(node)) {
      return narrowed(node, all(node));
    }
    return node instanceof Keyed || node instanceof Spool
        ? query(node.getInput(0))
        : selectFrom(node, input(node.getInput(0)));
  }

  private String selectFrom(RelNode node, Input input) {
    List<String> columns = input.columns();
    if (node instanceof Apply apply) {
      apply
          .parameters()
          .forEach((parameter, column) -> parameters.put(parameter, columns.get(column)));
      Input right = input(apply.right());
      String join = apply.keepsUnmatched() ? " LEFT JOIN LATERAL " : " JOIN LATERAL ";
      return select(
          Rels.concat(columns, right.columns()), input.from() + join + right.from() + " ON TRUE");
    }
    if (node instanceof AsOfJoin join) {
      Input right = input(join.getInput(1));
      List<String> both = Rels.concat(columns, right.columns());
      String condition = expression(join.condition(), both);
      return select(
          both,
          input.from() + " ASOF " + join.type() + " JOIN " + right.from() + " ON " + condition);
    }
    if (node instanceof LogicalAggregate aggregate) {
      List<String> keys = columns.subList(0, aggregate.getGroupCount());
      List<String> measures =
          AggregateMeasure.listOf(aggregate).stream()
              .map(
                  each ->
                      StoreClauses.aggregate(
                          each.aggregation(),
                          withLiterals(node, columns, each.aggregation().arguments())))
              .toList();
      return select(Rels.concat(keys, measures), input.from())
          + (keys.isEmpty() ? "" : " GROUP BY " + String.join(", ", keys));
    }
    if (node instanceof Over over) {
      return select(
          Rels.concat(
              columns,
              List.of(
                  StoreClauses.window(
                      over, withLiterals(node, columns, over.column().arguments())))),
          input.from());
    }
    Sort sort = (Sort) node;
    return select(columns, input.from())
        + StoreClauses.orderBy(Rels.sortKeys(sort.getCollation()), columns)
        + (sort.fetch == null ? "" : " LIMIT " + RexLiteral.intValue(sort.fetch))
        + (sort.offset == null ? "" : " OFFSET " + RexLiteral.intValue(sort.offset));
  }

  /** The store wants to see that a quantile's fraction or a separator is a constant. */
  private List<String> withLiterals(RelNode node, List<String> columns, List<Integer> arguments) {
    List<String> values = new ArrayList<>(columns);
    arguments.stream()
        .skip(1)
        .forEach(
            column ->
                StoreClauses.literalAt(node.getInput(0), column)
                    .ifPresent(literal -> values.set(column, expression(literal, columns))));
    return values;
  }

  private String values(Values values) {
    List<DataType> types = Rels.types(values);
    if (types.isEmpty() || values.getTuples().isEmpty()) {
      String row =
          "SELECT "
              + StoreSql.selectList(
                  types.stream().map(type -> SqlLiterals.sql(type, null)).toList());
      return values.getTuples().isEmpty() ? row + " WHERE FALSE" : row;
    }
    String rows =
        values.getTuples().stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> expression(cell, List.of()))
                        .collect(joining(", ", "(", ")")))
            .collect(joining(", "));
    return "SELECT * FROM (VALUES %s) AS t%s(%s)".formatted(rows, aliases++, columnNames(values));
  }

  private static String columnNames(RelNode node) {
    return IntStream.range(0, Rels.width(node)).mapToObj(StoreSql::column).collect(joining(", "));
  }

  private String setOperation(SetOp operation) {
    if (operation.getInputs().size() == 1) {
      return "SELECT DISTINCT * FROM (" + query(operation.getInput(0)) + ")";
    }
    return operation.getInputs().stream()
        .map(input -> "(" + query(input) + ")")
        .collect(joining(" " + operation.kind + (operation.all ? " ALL " : " ")));
  }

  private String recursion(Recursion recursion) {
    String name = StoreSql.name("$recursion" + aliases++);
    recursions.put(recursion.previous(), name);
    return "WITH RECURSIVE %s(%s) AS ((%s) UNION %s (%s)) SELECT * FROM %1$s"
        .formatted(
            name,
            columnNames(recursion),
            query(recursion.getInput(0)),
            recursion.keepsDuplicates() ? "ALL" : "",
            query(recursion.getInput(1)));
  }

  /** A join would copy a row's array for each of its numbers. */
  private String seriesBesideArray(Series series, Input input) {
    List<String> bounds = series.arguments().stream().map(input.columns()::get).toList();
    String number = "unnest(generate_series(" + String.join(", ", bounds) + "))";
    String position = "(%s - %s) // %s + 1".formatted(number, bounds.get(0), bounds.get(2));
    return select(Rels.concat(input.columns(), List.of(number, position)), input.from());
  }

  private String series(Series series) {
    Optional<List<RexNode>> literals = series.literalArguments();
    List<String> columns;
    String from = "";
    if (literals.isPresent()) {
      columns =
          Rels.expressions(series.input()).stream()
              .map(each -> expression(each, List.of()))
              .toList();
    } else {
      Input input = input(series.input());
      columns = input.columns();
      if (Rels.types(series.input()).contains(DataType.ARRAY)) {
        return seriesBesideArray(series, input);
      }
      from = input.from() + ", LATERAL ";
    }
    List<String> bounds = series.arguments().stream().map(columns::get).toList();
    String alias = "t" + aliases++;
    String position = "(%s.number - %s) // %s + 1".formatted(alias, bounds.get(0), bounds.get(2));
    return select(
        Rels.concat(columns, List.of(alias + ".number", position)),
        "%sgenerate_series(%s) AS %s(number)".formatted(from, String.join(", ", bounds), alias));
  }

  /** Writes an expression so that it can be an operand without further parentheses. */
  public String expression(RexNode expression, List<String> columns) {
    if (expression instanceof RexInputRef column) {
      return columns.get(column.getIndex());
    }
    if (expression instanceof RexLiteral literal) {
      return SqlLiterals.sql(Rex.type(literal), Rex.value(literal));
    }
    if (ScalarOperator.isNamed(expression, "not") && isPlainLike(Rex.operands(expression).get(0))) {
      // The store matches faster so than under a NOT.
      List<RexNode> sides = Rex.operands(Rex.operands(expression).get(0));
      return "(%s NOT LIKE %s)"
          .formatted(expression(sides.get(0), columns), expression(sides.get(1), columns));
    }
    SqlOperator operator = ((RexCall) expression).getOperator();
    List<String> operands =
        Rex.operands(expression).stream().map(operand -> expression(operand, columns)).toList();
    if (operator instanceof ScalarOperator call) {
      if (slots != null && call.slot().isPresent()) {
        ParameterSlot slot = call.slot().get();
        if (!slots.contains(slot)) {
          slots.add(slot);
        }
        return StoreSql.cast("$" + (slots.indexOf(slot) + 1), call.bound().result());
      }
      return call.bound().sql().apply(operands);
    }
    if (operator instanceof OuterParameter parameter) {
      return requireNonNull(parameters.get(parameter));
    }
    if (operator instanceof Subquery subquery) {
      return subquery(subquery, operands);
    }
    return switch (operator.getKind()) {
      case CASE -> StoreClauses.choice(operands);
      case COALESCE -> "COALESCE(" + String.join(", ", operands) + ")";
      default -> "(" + String.join(" " + operator.getName() + " ", operands) + ")";
    };
  }

  private static boolean isPlainLike(RexNode expression) {
    return ScalarOperator.isNamed(expression, "like") && Rex.operands(expression).size() == 2;
  }

  private String subquery(Subquery subquery, List<String> operands) {
    List<String> values = subquery.parameterValues(operands);
    for (int i = 0; i < values.size(); i++) {
      parameters.put(subquery.parameters().get(i), values.get(i));
    }
    String query = "(" + query(subquery.query()) + ")";
    return switch (subquery.use()) {
      case SCALAR -> query;
      case EXISTS -> "(EXISTS " + query + ")";
      case IN -> "(" + operands.get(0) + " IN " + query + ")";
    };
  }
}
