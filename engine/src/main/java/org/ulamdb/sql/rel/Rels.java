package org.ulamdb.sql.rel;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelFieldCollation.Direction;
import org.apache.calcite.rel.RelFieldCollation.NullDirection;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.vg.VgCall;

/**
 * Builds and reads Calcite's relational operators. Unlike its RelBuilder this merges and simplifies
 * nothing, because row identity and randomness are read from the query as written.
 */
public final class Rels {
  private static final RelMemo<Boolean> ONE_ROW = new RelMemo<>(Rels::findExactlyOneRow);

  private Rels() {}

  /** The context that the nodes of one statement's plan share. */
  public static RelOptCluster newCluster() {
    RelOptCluster cluster =
        RelOptCluster.create(new HepPlanner(HepProgram.builder().build()), Rex.builder());
    cluster.setMetadataQuerySupplier(() -> new RelMetadataQuery(new NoMetadata()));
    return cluster;
  }

  /** Nothing asks for Calcite's metadata, and its handlers would lengthen every start. */
  private static final class NoMetadata implements MetadataHandlerProvider {
    @Override
    public <H extends MetadataHandler<?>> @Nullable H handler(Class<H> handlerClass) {
      return null;
    }
  }

  public static int width(RelNode node) {
    CancellationPoint.poll();
    return node.getRowType().getFieldCount();
  }

  public static List<ColumnSchema> fields(RelNode node) {
    return node.getRowType() instanceof PlanRowType own
        ? own.columns()
        : RelTypes.fields(node.getRowType());
  }

  public static List<ColumnSchema> fields(List<String> names, List<DataType> types) {
    return range(0, names.size()).stream()
        .map(i -> new ColumnSchema(names.get(i), types.get(i)))
        .toList();
  }

  public static List<DataType> types(RelNode node) {
    return Lists.transform(fields(node), ColumnSchema::type);
  }

  public static List<String> names(RelNode node) {
    return node.getRowType().getFieldNames();
  }

  public static RexNode column(RelNode node, int position) {
    return node.getRowType() instanceof PlanRowType own
        ? own.references().get(position)
        : RexInputRef.of(position, node.getRowType());
  }

  public static List<RexNode> columns(RelNode node, List<Integer> positions) {
    return positions.stream().map(position -> column(node, position)).toList();
  }

  public static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return Collections.unmodifiableList(both);
  }

  /** One row of no columns: the input of a SELECT without FROM. */
  public static RelNode unit(RelOptCluster cluster) {
    return values(cluster, List.of(), List.of(List.of()));
  }

  public static boolean isUnit(RelNode node) {
    return node instanceof Values values && width(node) == 0 && values.getTuples().size() == 1;
  }

  public static RelNode values(
      RelOptCluster cluster, List<ColumnSchema> fields, List<? extends List<RexLiteral>> rows) {
    return LogicalValues.create(
        cluster,
        RelTypes.row(fields),
        ImmutableList.copyOf(rows.stream().map(row -> ImmutableList.copyOf(row)).toList()));
  }

  public static RelNode project(RelNode input, List<RexNode> expressions, List<String> names) {
    return project(
        input,
        nullable(expressions),
        PlanRowType.of(fields(names, Lists.transform(expressions, Rex::type))));
  }

  private static RelNode project(RelNode input, List<RexNode> expressions, PlanRowType type) {
    if (RexUtil.isIdentity(expressions, input.getRowType())
        && type.getFieldNames().equals(names(input))) {
      return input;
    }
    RelOptCluster cluster = input.getCluster();
    return new LogicalProject(
        cluster, cluster.traitSet(), List.of(), input, expressions, type, Set.of());
  }

  /**
   * A literal's type is NOT NULL. With every column nullable, no rewrite can change a row's type.
   */
  private static List<RexNode> nullable(List<RexNode> expressions) {
    return expressions.stream()
        .map(
            each ->
                each.getType().isNullable()
                    ? each
                    : Rex.make(Rex.type(each), SqlStdOperatorTable.CAST, List.of(each)))
        .toList();
  }

  /** A projection with the columns of another, from other expressions over another input. */
  public static RelNode projectLike(RelNode model, RelNode input, List<RexNode> expressions) {
    return project(input, nullable(expressions), PlanRowType.of(model));
  }

  /** Keeps some columns, in the order given. */
  public static RelNode select(RelNode input, List<Integer> positions) {
    return project(input, columns(input, positions), PlanRowType.of(input).select(positions));
  }

  /** Appends computed columns. */
  public static RelNode extend(RelNode input, List<RexNode> expressions, List<String> names) {
    if (expressions.isEmpty()) {
      return input;
    }
    PlanRowType row = PlanRowType.of(input);
    return project(
        input,
        ImmutableList.<RexNode>builder()
            .addAll(row.references())
            .addAll(nullable(expressions))
            .build(),
        row.append(fields(names, Lists.transform(expressions, Rex::type))));
  }

  public static RelNode rename(RelNode input, List<String> names) {
    return project(input, columns(input, range(0, width(input))), names);
  }

  public static RelNode cast(RelNode input, List<DataType> types) {
    return project(input, Rex.cast(columns(input, range(0, width(input))), types), names(input));
  }

  public static RelNode filter(RelNode input, RexNode condition) {
    return condition.equals(Rex.TRUE)
        ? input
        : LogicalFilter.create(input, Rex.and(List.of(condition)));
  }

  public static RelNode join(RelNode left, RelNode right, JoinRelType type, RexNode condition) {
    return LogicalJoin.create(left, right, List.of(), condition, Set.of(), type);
  }

  public static RelNode crossJoin(RelNode left, RelNode right) {
    return join(left, right, JoinRelType.INNER, Rex.TRUE);
  }

  /** Groups by the first {@code keyCount} columns. */
  public static LogicalAggregate aggregate(
      RelNode input, int keyCount, List<AggregateMeasure> measures) {
    return LogicalAggregate.create(
        input,
        List.of(),
        ImmutableBitSet.range(keyCount),
        null,
        measures.stream().map(AggregateMeasure::toCalcite).toList());
  }

  /** SELECT DISTINCT. It is a UNION of one input, as an aggregate would make every column a key. */
  public static RelNode distinct(RelNode input) {
    return LogicalUnion.create(List.of(input), false);
  }

  /** A UNION ALL of inputs whose columns have the same types. */
  public static RelNode unionAll(List<RelNode> inputs) {
    return inputs.size() == 1 ? inputs.get(0) : LogicalUnion.create(inputs, true);
  }

  public static RelNode sort(
      RelNode input, List<SortKey> order, @Nullable RexNode offset, @Nullable RexNode limit) {
    return order.isEmpty() && offset == null && limit == null
        ? input
        : LogicalSort.create(input, collation(order), offset, limit);
  }

  public static List<SortKey> ascending(List<Integer> columns) {
    return columns.stream().map(column -> new SortKey(column, false, false)).toList();
  }

  public static List<SortKey> moved(List<SortKey> order, UnaryOperator<Integer> position) {
    return order.stream()
        .map(key -> new SortKey(position.apply(key.column()), key.descending(), key.nullsFirst()))
        .toList();
  }

  static RelCollation collation(List<SortKey> order) {
    Set<Integer> seen = new HashSet<>();
    return RelCollations.of(
        order.stream()
            .filter(key -> seen.add(key.column()))
            .map(
                key ->
                    new RelFieldCollation(
                        key.column(),
                        key.descending() ? Direction.DESCENDING : Direction.ASCENDING,
                        key.nullsFirst() ? NullDirection.FIRST : NullDirection.LAST))
            .toList());
  }

  public static List<SortKey> sortKeys(RelCollation collation) {
    return collation.getFieldCollations().stream()
        .map(
            key ->
                new SortKey(
                    key.getFieldIndex(),
                    key.direction.isDescending(),
                    key.nullDirection == NullDirection.FIRST))
        .toList();
  }

  /** The expressions that a node itself evaluates, without the casts that {@link #project} adds. */
  public static List<RexNode> expressions(RelNode node) {
    CancellationPoint.poll();
    if (node instanceof LogicalProject project) {
      return Lists.transform(
          project.getProjects(),
          each ->
              each instanceof RexCall call && call.isA(SqlKind.CAST)
                  ? call.getOperands().get(0)
                  : each);
    }
    if (node instanceof LogicalFilter filter) {
      return List.of(filter.getCondition());
    }
    return node instanceof Join join ? List.of(join.getCondition()) : List.of();
  }

  public static List<Subquery> subqueries(RelNode node) {
    return calls(node).stream().flatMap(each -> Rex.operators(each, Subquery.class)).toList();
  }

  /** Those of a node's {@link #expressions} that are more than a column or a literal. */
  public static List<RexNode> calls(RelNode node) {
    List<RexNode> calls = new ArrayList<>();
    for (RexNode expression : expressions(node)) {
      if (expression instanceof RexCall) {
        calls.add(expression);
      }
    }
    return calls;
  }

  /** Whether the form of a plan shows that it has one row, no more and no less, in every world. */
  public static boolean hasExactlyOneRow(RelNode node) {
    return ONE_ROW.get(node);
  }

  private static boolean findExactlyOneRow(RelNode node) {
    if (node instanceof LogicalAggregate aggregate) {
      return aggregate.getGroupCount() == 0;
    }
    if (node instanceof Values values) {
      return values.getTuples().size() == 1;
    }
    boolean keepsRows =
        node instanceof LogicalProject
            || node instanceof Keyed
            || node instanceof Apply
            || (node instanceof Join join && join.getCondition().equals(Rex.TRUE))
            || (node instanceof Generate generate
                && generate.tables().isEmpty()
                && generate.site().call().rows() instanceof VgCall.Rows.One);
    return keepsRows && node.getInputs().stream().allMatch(Rels::hasExactlyOneRow);
  }
}
