package org.ulamdb.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * A join's condition as the executor needs it: the columns that must be equal, and the rest.
 *
 * @param computed the equalities between the two sides that are not yet between two columns
 */
public record JoinKeys(List<JoinKey> keys, List<Computed> computed, List<RexNode> rest) {
  /** An equality whose sides are over the left and the right columns of the joined row. */
  public record Computed(String operator, RexNode left, RexNode right) {}

  public static JoinKeys of(Join join) {
    int leftWidth = Rels.width(join.getLeft());
    JoinKeys found = new JoinKeys(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (RexNode conjunct : Rex.conjuncts(join.getCondition())) {
      List<RexNode> sides =
          ScalarOperator.isEquality(conjunct) ? Rex.operands(conjunct) : List.of();
      Optional<RexNode> left =
          sides.stream().filter(side -> readsOnly(side, 0, leftWidth)).findFirst();
      Optional<RexNode> right =
          sides.stream().filter(side -> readsOnly(side, leftWidth, Rels.width(join))).findFirst();
      if (left.isEmpty() || right.isEmpty()) {
        found.rest.add(conjunct);
      } else if (left.get() instanceof RexInputRef first
          && right.get() instanceof RexInputRef second) {
        found.keys.add(
            new JoinKey(
                first.getIndex(),
                second.getIndex() - leftWidth,
                ScalarOperator.matchesNulls(conjunct)));
      } else {
        found.computed.add(
            new Computed(((RexCall) conjunct).getOperator().getName(), left.get(), right.get()));
      }
    }
    return found;
  }

  private static boolean readsOnly(RexNode expression, int from, int to) {
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(expression);
    return !read.isEmpty() && ImmutableBitSet.range(from, to).contains(read);
  }
}
