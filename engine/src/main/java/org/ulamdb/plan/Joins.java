package org.ulamdb.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.exec.Bound;
import org.ulamdb.exec.Expression;
import org.ulamdb.exec.Filter;
import org.ulamdb.exec.HashJoin;
import org.ulamdb.exec.JoinKey;
import org.ulamdb.exec.JoinKind;
import org.ulamdb.exec.KeyFilter;
import org.ulamdb.exec.LookupJoin;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Scan;
import org.ulamdb.exec.Split;
import org.ulamdb.sql.rel.Call;
import org.ulamdb.sql.rel.Rex;

/** Chooses the operator for a join. All of them give a world's rows in the same order. */
final class Joins {
  private final JoinKeys parts;
  private final Demand demand;
  private final Operator random;
  private final Scan table;
  private final boolean tableIsLeft;
  private final int randomStart;
  private final int tableStart;

  private Joins(JoinKeys parts, Demand demand, Operator random, Scan table, boolean tableIsLeft) {
    this.parts = parts;
    this.demand = demand;
    this.random = random;
    this.table = table;
    this.tableIsLeft = tableIsLeft;
    randomStart = tableIsLeft ? table.types().size() : 0;
    tableStart = tableIsLeft ? 0 : random.types().size();
  }

  static Operator build(Join join, Operator left, Operator right, Demand demand) {
    JoinKeys parts = JoinKeys.of(join);
    JoinKind kind = JoinKind.valueOf(join.getJoinType().name());
    Expression rest =
        parts.rest().isEmpty() ? null : OperatorBuilder.expression(Rex.and(parts.rest()));
    if (kind != JoinKind.INNER) {
      return new HashJoin(kind, left, right, parts.keys(), rest);
    }
    Optional<Operator> lookup = Optional.empty();
    if ((left instanceof Scan) != (right instanceof Scan)) {
      Joins choice =
          left instanceof Scan scan
              ? new Joins(parts, demand, right, scan, true)
              : new Joins(parts, demand, left, (Scan) right, false);
      lookup = parts.keys().isEmpty() ? choice.onBounds() : choice.onKeys();
    }
    return lookup.orElseGet(() -> hashed(left, right, parts.keys(), rest));
  }

  private static Operator hashed(
      Operator left, Operator right, List<JoinKey> keys, @Nullable Expression rest) {
    if (keys.isEmpty()) {
      return new HashJoin(JoinKind.INNER, left, right, keys, rest);
    }
    JoinKey key = keys.get(0);
    return new HashJoin(
        JoinKind.INNER,
        KeyFilter.apply(left, key.left(), right, key.right()),
        KeyFilter.apply(right, key.right(), left, key.left()),
        keys,
        rest);
  }

  /** A lookup in place of the Split on random keys, if nothing above relies on that Split. */
  private Optional<Operator> onKeys() {
    if (!(random instanceof Split split)
        || demand.constant().intersects(tableColumns())
        || demand.constant().intersects(ImmutableBitSet.of(split.columns()).shift(randomStart))) {
      return Optional.empty();
    }
    List<JoinKey> keys =
        tableIsLeft ? parts.keys().stream().map(JoinKey::mirrored).toList() : parts.keys();
    if (!keys.stream().map(JoinKey::left).toList().containsAll(split.columns())) {
      return Optional.empty();
    }
    return LookupJoin.onKeys(split.input(), layout(parts.rest()), keys)
        .map(joined -> filtered(joined, parts.rest()));
  }

  private Optional<Operator> onBounds() {
    List<Bound> bounds = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    for (RexNode conjunct : parts.rest()) {
      bound(conjunct).ifPresentOrElse(bounds::add, () -> rest.add(conjunct));
    }
    List<Integer> constant = demand.constant().intersect(tableColumns()).asList();
    return LookupJoin.onBounds(random, layout(rest), bounds)
        .map(joined -> filtered(joined, rest))
        .map(joined -> constant.isEmpty() ? joined : new Split(joined, constant));
  }

  private Optional<Bound> bound(RexNode conjunct) {
    boolean less = Call.isNamed(conjunct, "<") || Call.isNamed(conjunct, "<=");
    boolean strict = Call.isNamed(conjunct, "<") || Call.isNamed(conjunct, ">");
    if (!less && !strict && !Call.isNamed(conjunct, ">=")) {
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
          && Rex.type(value).storage() != Type.Storage.OBJECT) {
        return Optional.of(
            new Bound(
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

  private LookupJoin.Layout layout(List<RexNode> rest) {
    ImmutableBitSet read = demand.read().union(RelOptUtil.InputFinder.bits(rest, null));
    return new LookupJoin.Layout(table, tableIsLeft, read.asList());
  }

  private static Operator filtered(Operator joined, List<RexNode> rest) {
    return rest.isEmpty() ? joined : new Filter(joined, OperatorBuilder.expression(Rex.and(rest)));
  }
}
