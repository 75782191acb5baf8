package org.ulamdb.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.exec.lookup.LookupCondition;
import org.ulamdb.exec.lookup.LookupJoinOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Spool;

/**
 * A join seen as a lookup: one side probes with random values, and the other is a table whose rows
 * and keys are the same in all worlds. Expressions here are over the joined row.
 */
final class LookupSides {
  final Join join;
  final int probeInput;
  private final Randomness pairs;
  private final List<JoinKey> keys;

  /** The conjuncts other than the keys, in their order. */
  private final List<RexNode> others;

  /** Which of the conjuncts that could be bounds an index is to check. */
  enum Bounds {
    NONE,
    ON_ONE_COLUMN,
    ALL
  }

  /** A join's condition, as what an index checks and the rest. */
  record Division(LookupCondition indexed, List<RexNode> rest) {}

  private record Inequality(RexNode value, RexNode column, boolean upper, boolean strict) {}

  private LookupSides(Join join, int probeInput, List<RexNode> moreConjuncts) {
    this.join = join;
    this.probeInput = probeInput;
    pairs = Randomness.of(join);
    JoinKeys parts = JoinKeys.of(join);
    keys = probeInput == 0 ? parts.keys() : parts.keys().stream().map(JoinKey::mirrored).toList();
    others = Rels.concat(parts.rest(), moreConjuncts);
  }

  /** The sides of a join that can be a lookup, with the conjuncts of any filter just above it. */
  static Optional<LookupSides> of(Join join, List<RexNode> moreConjuncts) {
    Stream<Integer> probeInputs =
        switch (join.getJoinType()) {
          case INNER -> join.getLeft() instanceof StoreQuery ? Stream.of(1) : Stream.of(0, 1);
          case LEFT -> Stream.of(0);
          default -> Stream.empty();
        };
    return probeInputs
        .map(input -> new LookupSides(join, input, moreConjuncts))
        .filter(LookupSides::isLookup)
        .findFirst();
  }

  private boolean isLookup() {
    if (probe() instanceof StoreQuery
        || !(isOrdinary() || hasWholeBundles(table()))
        || keys.stream().anyMatch(key -> pairs.isRandom(tableStart() + key.right()))) {
      return false;
    }
    if (keys.isEmpty()) {
      return others.stream()
          .flatMap(each -> inequality(each).stream())
          .anyMatch(bound -> pairs.isRandom(bound.value()));
    }
    // An ordinary table is indexed once, which is never worse than a Split.
    return probe() instanceof SplitRel split
        && keys.stream().map(JoinKey::left).toList().containsAll(split.columns())
        && (isOrdinary() || split.columns().stream().anyMatch(Randomness.of(split)::isRandom));
  }

  /** Whether a plan is likely to give each of its rows as one bundle, in all worlds. */
  private static boolean hasWholeBundles(RelNode node) {
    if (Randomness.of(node).presence()
        || (node instanceof SplitRel split
            && split.columns().stream().anyMatch(Randomness.of(split)::isRandom))) {
      return false;
    }
    return node instanceof Spool
        || node instanceof LogicalAggregate
        || node.getInputs().stream().allMatch(LookupSides::hasWholeBundles);
  }

  RelNode probe() {
    return join.getInput(probeInput);
  }

  RelNode table() {
    return join.getInput(1 - probeInput);
  }

  boolean isOrdinary() {
    return table() instanceof StoreQuery;
  }

  boolean hasKeys() {
    return !keys.isEmpty();
  }

  int probeStart() {
    return probeInput == 0 ? 0 : Rels.width(table());
  }

  private int tableStart() {
    return probeInput == 0 ? Rels.width(probe()) : 0;
  }

  ImmutableBitSet tableColumns() {
    return ImmutableBitSet.range(tableStart(), tableStart() + Rels.width(table()));
  }

  /** The probing side's keys that the plan splits. */
  ImmutableBitSet splitColumns() {
    return hasKeys()
        ? ImmutableBitSet.of(((SplitRel) probe()).columns()).shift(probeStart())
        : ImmutableBitSet.of();
  }

  /** The operator of the probing side, without the Split on its keys. */
  Operator unsplit(Operator probe) {
    return hasKeys() ? ((SplitOperator) probe).input() : probe;
  }

  boolean isRandom(RexNode expression) {
    return pairs.isRandom(expression);
  }

  /**
   * Whether an expression reads the table and nothing else, and may be computed for all its rows.
   */
  boolean isOfTable(RexNode expression) {
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(expression);
    return !read.isEmpty() && tableColumns().contains(read) && !Rex.canFail(expression);
  }

  /** An expression as one over the table's own row. */
  ScalarExpression overTable(RexNode expression) {
    return OperatorBuilder.expression(expression, index -> index - tableStart());
  }

  private ScalarExpression overProbe(RexNode expression) {
    return OperatorBuilder.expression(expression, index -> index - probeStart());
  }

  Division divide(Bounds wanted) {
    List<LookupCondition.Equality> equalities =
        keys.stream()
            .map(
                key ->
                    new LookupCondition.Equality(
                        overProbe(Rels.column(join, probeStart() + key.left())),
                        overTable(Rels.column(join, tableStart() + key.right())),
                        key.nullsEqual()))
            .toList();
    List<Inequality> bounds = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    for (RexNode conjunct : others) {
      inequality(conjunct)
          .filter(
              bound ->
                  switch (wanted) {
                    case NONE -> false;
                    case ALL -> !Rex.canFail(bound.value());
                    // A value that can fail may be guarded by a conjunct before it, which must then
                    // be checked first.
                    case ON_ONE_COLUMN ->
                        (bounds.isEmpty() || bounds.get(0).column().equals(bound.column()))
                            && (rest.isEmpty() || !Rex.canFail(bound.value()));
                  })
          .ifPresentOrElse(bounds::add, () -> rest.add(conjunct));
    }
    return new Division(
        new LookupCondition(
            equalities,
            bounds.stream()
                .map(
                    bound ->
                        new LookupCondition.Bound(
                            overProbe(bound.value()),
                            overTable(bound.column()),
                            bound.upper(),
                            bound.strict()))
                .toList()),
        rest);
  }

  private Optional<Inequality> inequality(RexNode conjunct) {
    boolean less = ScalarOperator.isNamed(conjunct, "<") || ScalarOperator.isNamed(conjunct, "<=");
    boolean strict = ScalarOperator.isNamed(conjunct, "<") || ScalarOperator.isNamed(conjunct, ">");
    if (!less && !strict && !ScalarOperator.isNamed(conjunct, ">=")) {
      return Optional.empty();
    }
    List<RexNode> sides = Rex.operands(conjunct);
    for (int side = 0; side < 2; side++) {
      RexNode column = sides.get(side);
      RexNode value = sides.get(1 - side);
      if (isOfTable(column)
          && !isRandom(column)
          && !RelOptUtil.InputFinder.bits(value).intersects(tableColumns())
          && Rex.type(value).equals(Rex.type(column))
          && Rex.type(value).storage() != DataType.Storage.OBJECT) {
        return Optional.of(new Inequality(value, column, less == (side == 1), strict));
      }
    }
    return Optional.empty();
  }

  /** Where the probing side's used columns and some partners go in a joined row. */
  LookupJoinOperator.Layout layout(
      List<DataType> types, ImmutableBitSet read, List<Integer> partnerPlaces) {
    ImmutableBitSet own = ImmutableBitSet.range(probeStart(), probeStart() + Rels.width(probe()));
    return new LookupJoinOperator.Layout(
        types, probeStart(), read.intersect(own).shift(-probeStart()).asList(), partnerPlaces);
  }
}
