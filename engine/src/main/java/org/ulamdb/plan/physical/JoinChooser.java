package org.ulamdb.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.FilterOperator;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.join.HashJoinOperator;
import org.ulamdb.exec.join.JoinInequality;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.exec.join.JoinKeyFilter;
import org.ulamdb.exec.join.JoinKind;
import org.ulamdb.exec.join.LookupJoinOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/** Chooses the operator for a join. All of them give a world's rows in the same order. */
final class JoinChooser {
  private final JoinKeys parts;
  private final ColumnDemand demand;
  private final Operator random;
  private final ScanOperator table;
  private final boolean tableIsLeft;
  private final int randomStart;
  private final int tableStart;

  private JoinChooser(
      JoinKeys parts,
      ColumnDemand demand,
      Operator random,
      ScanOperator table,
      boolean tableIsLeft) {
    this.parts = parts;
    this.demand = demand;
    this.random = random;
    this.table = table;
    this.tableIsLeft = tableIsLeft;
    randomStart = tableIsLeft ? table.types().size() : 0;
    tableStart = tableIsLeft ? 0 : random.types().size();
  }

  static Operator build(Join join, Operator left, Operator right, ColumnDemand demand) {
    JoinKeys parts = JoinKeys.of(join);
    JoinKind kind = JoinKind.valueOf(join.getJoinType().name());
    ScalarExpression rest =
        parts.rest().isEmpty() ? null : OperatorBuilder.expression(Rex.and(parts.rest()));
    if (kind != JoinKind.INNER) {
      return new HashJoinOperator(kind, left, right, parts.keys(), rest);
    }
    Optional<Operator> lookup = Optional.empty();
    if ((left instanceof ScanOperator) != (right instanceof ScanOperator)) {
      JoinChooser choice =
          left instanceof ScanOperator scan
              ? new JoinChooser(parts, demand, right, scan, true)
              : new JoinChooser(parts, demand, left, (ScanOperator) right, false);
      lookup = parts.keys().isEmpty() ? choice.onBounds() : choice.onKeys();
    }
    return lookup.orElseGet(() -> hashed(left, right, parts.keys(), rest));
  }

  private static Operator hashed(
      Operator left, Operator right, List<JoinKey> keys, @Nullable ScalarExpression rest) {
    if (keys.isEmpty()) {
      return new HashJoinOperator(JoinKind.INNER, left, right, keys, rest);
    }
    JoinKey key = keys.get(0);
    return new HashJoinOperator(
        JoinKind.INNER,
        JoinKeyFilter.apply(left, key.left(), right, key.right()),
        JoinKeyFilter.apply(right, key.right(), left, key.left()),
        keys,
        rest);
  }

  /** A lookup in place of the Split on random keys, if nothing above relies on that Split. */
  private Optional<Operator> onKeys() {
    if (!(random instanceof SplitOperator split)
        || demand.constant().intersects(tableColumns())
        || demand.constant().intersects(ImmutableBitSet.of(split.columns()).shift(randomStart))) {
      return Optional.empty();
    }
    List<JoinKey> keys =
        tableIsLeft ? parts.keys().stream().map(JoinKey::mirrored).toList() : parts.keys();
    if (!keys.stream().map(JoinKey::left).toList().containsAll(split.columns())) {
      return Optional.empty();
    }
    return LookupJoinOperator.onKeys(split.input(), layout(parts.rest()), keys)
        .map(joined -> filtered(joined, parts.rest()));
  }

  private Optional<Operator> onBounds() {
    List<JoinInequality> bounds = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    for (RexNode conjunct : parts.rest()) {
      bound(conjunct).ifPresentOrElse(bounds::add, () -> rest.add(conjunct));
    }
    List<Integer> constant = demand.constant().intersect(tableColumns()).asList();
    return LookupJoinOperator.onBounds(random, layout(rest), bounds)
        .map(joined -> filtered(joined, rest))
        .map(joined -> constant.isEmpty() ? joined : new SplitOperator(joined, constant));
  }

  private Optional<JoinInequality> bound(RexNode conjunct) {
    boolean less = ScalarOperator.isNamed(conjunct, "<") || ScalarOperator.isNamed(conjunct, "<=");
    boolean strict = ScalarOperator.isNamed(conjunct, "<") || ScalarOperator.isNamed(conjunct, ">");
    if (!less && !strict && !ScalarOperator.isNamed(conjunct, ">=")) {
      return Optional.empty();
    }
    List<RexNode> sides = Rex.operands(conjunct);
    for (int side = 0; side < 2; side++) {
      RexNode value = sides.get(1 - side);
      if (sides.get(side) instanceof RexInputRef column
          && tableColumns().get(column.getIndex())
          && !RelOptUtil.InputFinder.bits(value).intersects(tableColumns())
          && !Rex.canFail(value)
          && Rex.type(value).equals(Rex.type(column))
          && Rex.type(value).storage() != DataType.Storage.OBJECT) {
        return Optional.of(
            new JoinInequality(
                OperatorBuilder.expression(value, index -> index - randomStart),
                column.getIndex() - tableStart,
                less == (side == 1),
                strict));
      }
    }
    return Optional.empty();
  }

  private ImmutableBitSet tableColumns() {
    return ImmutableBitSet.range(tableStart, tableStart + table.types().size());
  }

  private LookupJoinOperator.Layout layout(List<RexNode> rest) {
    ImmutableBitSet read = demand.read().union(RelOptUtil.InputFinder.bits(rest, null));
    return new LookupJoinOperator.Layout(table, tableIsLeft, read.asList());
  }

  private static Operator filtered(Operator joined, List<RexNode> rest) {
    return rest.isEmpty()
        ? joined
        : new FilterOperator(joined, OperatorBuilder.expression(Rex.and(rest)));
  }
}
