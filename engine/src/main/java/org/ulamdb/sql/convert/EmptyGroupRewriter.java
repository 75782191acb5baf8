package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.AsOfJoin;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Series;

/**
 * Makes the groups that have no rows in a world count in an estimate. It puts {@link EmptyGroups}
 * on each topmost aggregate whose results reach a measure, and the operators above then treat the
 * added rows like any other.
 *
 * <pre>
 * Join(names)                      Join(names)
 *   Aggregate(SUM by line)   =&gt;      EmptyGroups(by line)
 *     Filter(hit = 1)                  Aggregate(SUM by line)
 *                                        Filter(hit = 1)
 * </pre>
 *
 * The rows that a world does have must not change. So the rewrite stops at whatever counts or ranks
 * the groups: another aggregate, a subquery, LIMIT, or a filter on a window function.
 */
public final class EmptyGroupRewriter {
  private final Map<List<Object>, Optional<Filled>> done = new HashMap<>();
  private int aggregates;

  /**
   * A node's rows with the added ones. One more column, the last, is true in those.
   *
   * @param whenEmpty the columns that have one known value in all added rows
   */
  private record Filled(RelNode rows, Map<Integer, RexNode> whenEmpty) {
    Filled(RelNode rows) {
      this(rows, Map.of());
    }

    int width() {
      return Rels.width(rows) - 1;
    }

    RexNode isEmpty() {
      return Rels.column(rows, width());
    }

    /** An expression in the added rows, folded as far as its columns are known. */
    RexNode valueWhenEmpty(RexNode expression) {
      return Rex.rewrite(
          expression,
          part -> {
            if (part instanceof RexInputRef column) {
              return whenEmpty.getOrDefault(column.getIndex(), part);
            }
            List<RexNode> operands = Rex.operands(part);
            return part.isA(SqlKind.COALESCE) && operands.get(0) instanceof RexLiteral first
                ? first.isNull() ? Rex.coalesce(operands.subList(1, operands.size())) : first
                : part;
          });
    }
  }

  private EmptyGroupRewriter() {}

  /**
   * The query with a row for each group in each world, where the measures of a layout need that.
   */
  public static RelNode withEmptyGroups(RelNode query, ColumnLayout layout) {
    return rewrite(query, layout).orElse(query);
  }

  /** The query with its empty groups, unless no measure of a layout could have any. */
  public static Optional<RelNode> rewrite(RelNode query, ColumnLayout layout) {
    return new EmptyGroupRewriter()
        .fill(query, ColumnUses.of(layout))
        .filter(
            filled ->
                !layout.measures().stream()
                    .map(filled.whenEmpty()::get)
                    .allMatch(EmptyGroupRewriter::isNull))
        .map(filled -> Rels.select(filled.rows(), Rels.range(0, filled.width())));
  }

  private static boolean isNull(@Nullable RexNode value) {
    return value instanceof RexLiteral literal && literal.isNull();
  }

  /** A large subplan that is used twice is rewritten once, and so stays shared. */
  private Optional<Filled> fill(RelNode node, ColumnUses uses) {
    if (!PlanGraph.isLarge(node)) {
      return fillAnew(node, uses);
    }
    List<Object> request = List.of(node, uses);
    Optional<Filled> filled = done.getOrDefault(request, Optional.empty());
    if (!done.containsKey(request)
        || (filled.isPresent() && !OuterParameter.freeIn(node).isEmpty())) {
      filled = fillAnew(node, uses);
      done.put(request, filled);
    }
    return filled;
  }

  private Optional<Filled> fillAnew(RelNode node, ColumnUses uses) {
    if (uses.measured().isEmpty() || !Randomness.of(node).presence()) {
      return Optional.empty();
    }
    if (node instanceof LogicalAggregate aggregate) {
      return aggregate(aggregate, uses);
    }
    if (node instanceof LogicalProject project) {
      return project(project, uses);
    }
    if (node instanceof LogicalFilter filter) {
      return filter(filter, uses);
    }
    if (node instanceof Sort sort) {
      return sort.fetch == null && sort.offset == null
          ? fill(sort.getInput(), uses)
          : Optional.empty();
    }
    if (node instanceof Union union) {
      return union(union, uses);
    }
    if (node instanceof Join join) {
      return join(join, uses);
    }
    if (node instanceof AsOfJoin join) {
      return asOfJoin(join, uses);
    }
    if (node instanceof Apply apply) {
      return apply(apply, uses);
    }
    if (node instanceof Over over) {
      return window(over, uses);
    }
    if (node instanceof Generate generate) {
      return appending(generate, generate.scalars(), uses);
    }
    if (node instanceof Series series) {
      return appending(series, series.arguments(), uses);
    }
    return node instanceof Keyed keyed ? appending(keyed, List.of(), uses) : Optional.empty();
  }

  /** Under a random key that nothing selects on, the added rows would all look like one row. */
  private Optional<Filled> aggregate(LogicalAggregate aggregate, ColumnUses uses) {
    int keyCount = aggregate.getGroupCount();
    ImmutableBitSet randomKeys =
        Randomness.of(aggregate).columns().intersect(aggregate.getGroupSet());
    if (uses.measured().length() <= keyCount || !uses.selecting().contains(randomKeys)) {
      return Optional.empty();
    }
    RelNode groups = new EmptyGroups(aggregate, keyCount, aggregates++);
    List<RexNode> columns = new ArrayList<>(Rels.columns(groups, Rels.range(0, keyCount)));
    Map<Integer, RexNode> whenEmpty = new HashMap<>();
    for (AggregateMeasure measure : AggregateMeasure.listOf(aggregate)) {
      RexNode value = Rels.column(groups, columns.size());
      boolean counts = measure.function().equals("count");
      whenEmpty.put(columns.size(), counts ? Rex.integer(0) : Rex.literal(Rex.type(value), null));
      columns.add(counts ? Rex.coalesce(List.of(value, Rex.integer(0))) : value);
    }
    return Optional.of(
        new Filled(flagged(groups, columns, aggregate, new Filled(groups).isEmpty()), whenEmpty));
  }

  private Optional<Filled> project(LogicalProject project, ColumnUses uses) {
    List<RexNode> expressions = Rels.expressions(project);
    return fill(project.getInput(), uses.through(expressions, project.getInput()))
        .map(
            input -> {
              Map<Integer, RexNode> whenEmpty = new HashMap<>();
              for (int column = 0; column < expressions.size(); column++) {
                if (input.valueWhenEmpty(expressions.get(column)) instanceof RexLiteral known) {
                  whenEmpty.put(column, known);
                }
              }
              return new Filled(
                  flagged(input.rows(), expressions, project, input.isEmpty()), whenEmpty);
            });
  }

  private Optional<Filled> filter(LogicalFilter filter, ColumnUses uses) {
    RexNode condition = filter.getCondition();
    // The check of a FOR EACH's KEY fails, or else removes nothing.
    boolean onlyChecks =
        Rex.parts(condition).anyMatch(part -> ScalarOperator.isNamed(part, "error"));
    return fill(filter.getInput(), onlyChecks ? uses : uses.withCondition(condition, filter))
        .filter(
            input ->
                Rex.conjuncts(input.valueWhenEmpty(condition)).stream()
                    .noneMatch(RexLiteral.class::isInstance))
        .map(input -> new Filled(Rels.filter(input.rows(), condition), input.whenEmpty()));
  }

  private Optional<Filled> union(Union union, ColumnUses uses) {
    List<Optional<Filled>> branches =
        union.getInputs().stream().map(input -> fill(input, uses)).toList();
    if (branches.stream().allMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<RelNode> inputs = new ArrayList<>();
    for (Optional<Filled> branch : branches) {
      RelNode rows = orUnchanged(branch, union.getInput(inputs.size())).rows();
      // The flag must not become part of the identity of distinct rows.
      inputs.add(union.all ? rows : Rels.select(rows, Rels.range(0, Rels.width(union))));
    }
    RelNode rows = LogicalUnion.create(inputs, union.all);
    return Optional.of(union.all ? new Filled(rows) : unchanged(rows));
  }

  private Optional<Filled> join(Join join, ColumnUses above) {
    JoinRelType type = join.getJoinType();
    int leftWidth = Rels.width(join.getLeft());
    ColumnUses uses = above.withCondition(join.getCondition(), join);
    return pair(
        join,
        side(join.getLeft(), uses.within(0, leftWidth), type.generatesNullsOnLeft()),
        side(
            join.getRight(),
            uses.within(leftWidth, leftWidth + Rels.width(join.getRight())),
            type.generatesNullsOnRight()),
        type,
        (left, right) ->
            Rels.join(left, right, type, RexUtil.shift(join.getCondition(), leftWidth, 1)));
  }

  private Optional<Filled> asOfJoin(AsOfJoin join, ColumnUses uses) {
    int leftWidth = Rels.width(join.input());
    return pair(
        join,
        fill(join.input(), uses.withCondition(join.condition(), join).within(0, leftWidth)),
        Optional.empty(),
        join.type(),
        (left, right) ->
            new AsOfJoin(
                left,
                right,
                join.type(),
                RexUtil.shift(join.condition(), leftWidth, 1),
                RexUtil.shift(join.isNearest(), leftWidth, 1)));
  }

  private Optional<Filled> apply(Apply apply, ColumnUses uses) {
    int leftWidth = Rels.width(apply.input());
    return pair(
        apply,
        fill(
            apply.input(), uses.belowAppended(leftWidth, List.copyOf(apply.parameters().values()))),
        side(apply.right(), uses.within(leftWidth, Rels.width(apply)), apply.keepsUnmatched()),
        apply.keepsUnmatched() ? JoinRelType.LEFT : JoinRelType.INNER,
        (left, right) -> apply.copy(apply.getTraitSet(), List.of(left, right)));
  }

  /**
   * A side of a join. Where an outer join pads it with NULLs and the query tests for those, it gets
   * them: a tested result is NULL in the added rows, and with a tested key none are added.
   */
  private Optional<Filled> side(RelNode node, ColumnUses uses, boolean padded) {
    if (!padded || uses.nullTested().isEmpty()) {
      return fill(node, uses);
    }
    if (!Randomness.of(node).measures().contains(uses.nullTested())) {
      return Optional.empty();
    }
    return fill(node, uses)
        .map(
            side -> {
              List<RexNode> columns =
                  new ArrayList<>(Rels.columns(side.rows(), Rels.range(0, side.width())));
              for (int tested : uses.nullTested()) {
                RexNode value = columns.get(tested);
                columns.set(
                    tested, Rex.choose(side.isEmpty(), Rex.literal(Rex.type(value), null), value));
              }
              return new Filled(flagged(side.rows(), columns, node, side.isEmpty()));
            });
  }

  private static Optional<Filled> pair(
      RelNode node,
      Optional<Filled> leftSide,
      Optional<Filled> rightSide,
      JoinRelType type,
      BinaryOperator<RelNode> join) {
    if (leftSide.isEmpty() && rightSide.isEmpty()) {
      return Optional.empty();
    }
    Filled left = orUnchanged(leftSide, node.getInput(0));
    Filled right = orUnchanged(rightSide, node.getInput(1));
    RelNode pairs = join.apply(left.rows(), right.rows());
    List<Integer> kept = new ArrayList<>(Rels.range(0, Rels.width(node) + 1));
    kept.remove(left.width());
    RexNode leftEmpty = Rels.column(pairs, left.width());
    RexNode rightEmpty = new Filled(pairs).isEmpty();
    RexNode isEmpty =
        switch (type) {
          case INNER -> Rex.or(List.of(leftEmpty, rightEmpty));
          case RIGHT -> rightEmpty;
          case FULL ->
              Rex.and(
                  List.of(
                      Rex.call("is not false", leftEmpty), Rex.call("is not false", rightEmpty)));
          default -> leftEmpty;
        };
    Map<Integer, RexNode> whenEmpty = new HashMap<>();
    if (type == JoinRelType.INNER && rightSide.isEmpty()) {
      whenEmpty.putAll(left.whenEmpty());
    } else if (type == JoinRelType.INNER && leftSide.isEmpty()) {
      right.whenEmpty().forEach((column, value) -> whenEmpty.put(left.width() + column, value));
    }
    return Optional.of(
        new Filled(flagged(pairs, Rels.columns(pairs, kept), node, isEmpty), whenEmpty));
  }

  /**
   * The rows that a world has see only one another, as they do in it. An added row sees all, so a
   * running total goes on through a month without claims.
   */
  private Optional<Filled> window(Over over, ColumnUses uses) {
    int width = Rels.width(over.input());
    if (uses.selecting().get(width)) {
      return Optional.empty();
    }
    return fill(over.input(), uses.belowAppended(width, over.columnsRead()))
        .map(
            input -> {
              RelNode apart = over.moved(input.rows(), column -> column, List.of(width), List.of());
              RelNode both = over.moved(apart, column -> column, List.of(), List.of());
              RexNode value =
                  Rex.choose(
                      input.isEmpty(), Rels.column(both, width + 2), Rels.column(both, width + 1));
              List<RexNode> columns =
                  Rels.concat(Rels.columns(both, Rels.range(0, width)), List.of(value));
              return new Filled(flagged(both, columns, over, input.isEmpty()), input.whenEmpty());
            });
  }

  /** A node that appends columns to each row of its first input, from some of that row's own. */
  private Optional<Filled> appending(RelNode node, List<Integer> read, ColumnUses uses) {
    int width = Rels.width(node.getInput(0));
    return fill(node.getInput(0), uses.belowAppended(width, read))
        .map(
            input -> {
              List<RelNode> inputs = new ArrayList<>(node.getInputs());
              inputs.set(0, input.rows());
              RelNode rows = node.copy(node.getTraitSet(), inputs);
              List<Integer> kept =
                  Rels.concat(Rels.range(0, width), Rels.range(width + 1, Rels.width(rows)));
              return new Filled(
                  flagged(rows, Rels.columns(rows, kept), node, input.isEmpty()),
                  input.whenEmpty());
            });
  }

  private static Filled orUnchanged(Optional<Filled> filled, RelNode node) {
    return filled.orElseGet(() -> unchanged(node));
  }

  private static Filled unchanged(RelNode node) {
    return new Filled(Rels.extend(node, List.of(Rex.FALSE), List.of(EmptyGroups.IS_EMPTY.name())));
  }

  /** Some columns under the names of those of an original node, and then the flag. */
  private static RelNode flagged(
      RelNode input, List<RexNode> columns, RelNode original, RexNode isEmpty) {
    return Rels.project(
        input,
        Rels.concat(columns, List.of(isEmpty)),
        Rels.concat(Rels.names(original), List.of(EmptyGroups.IS_EMPTY.name())));
  }
}
