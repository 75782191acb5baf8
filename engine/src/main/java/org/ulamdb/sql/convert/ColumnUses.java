package org.ulamdb.sql.convert;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * What the operators above a node do with its columns, as far as {@link EmptyGroupRewriter} needs
 * to know.
 *
 * @param measured those that reach a measure of the estimate
 * @param selecting those that reach a key of the estimate, or the condition of a filter or a join
 * @param nullTested those that are asked whether they are NULL
 */
record ColumnUses(ImmutableBitSet measured, ImmutableBitSet selecting, ImmutableBitSet nullTested) {
  static ColumnUses of(ColumnLayout layout) {
    return new ColumnUses(
        ImmutableBitSet.of(layout.measures()),
        ImmutableBitSet.of(layout.keys()),
        ImmutableBitSet.of());
  }

  /** The uses of the input of a projection. */
  ColumnUses through(List<RexNode> expressions, RelNode input) {
    ColumnUses below =
        map(
            columns ->
                RelOptUtil.InputFinder.bits(
                    columns.asList().stream().map(expressions::get).toList(), null));
    return below.withNullTestsIn(expressions, input);
  }

  /** The same uses, and those of a condition on some rows. */
  ColumnUses withCondition(RexNode condition, RelNode rows) {
    return new ColumnUses(
            measured, selecting.union(RelOptUtil.InputFinder.bits(condition)), nullTested)
        .withNullTestsIn(List.of(condition), rows);
  }

  /**
   * The uses of an input of some width, to which a node appends columns made of some of its own.
   */
  ColumnUses belowAppended(int width, List<Integer> read) {
    return map(columns ->
            columns.length() > width ? columns.union(ImmutableBitSet.of(read)) : columns)
        .within(0, width);
  }

  /** The uses of a range of the columns, numbered from its start. */
  ColumnUses within(int from, int to) {
    return map(columns -> columns.intersect(ImmutableBitSet.range(from, to)).shift(-from));
  }

  private ColumnUses map(UnaryOperator<ImmutableBitSet> change) {
    return new ColumnUses(
        change.apply(measured), change.apply(selecting), change.apply(nullTested));
  }

  /** A COALESCE of keys is no test: it is how a FULL JOIN merges them. */
  private ColumnUses withNullTestsIn(List<RexNode> expressions, RelNode rows) {
    Randomness randomness = Randomness.of(rows);
    ImmutableBitSet.Builder tested = nullTested.rebuild();
    for (RexNode part : expressions.stream().flatMap(Rex::parts).toList()) {
      if (ScalarOperator.isNamed(part, "is null") || ScalarOperator.isNamed(part, "is not null")) {
        tested.addAll(RelOptUtil.InputFinder.bits(part));
      } else if (part.isA(SqlKind.COALESCE)) {
        tested.addAll(
            RelOptUtil.InputFinder.bits(Rex.operands(part).get(0))
                .intersect(randomness.measures()));
      }
    }
    return new ColumnUses(measured, selecting, tested.build());
  }
}
