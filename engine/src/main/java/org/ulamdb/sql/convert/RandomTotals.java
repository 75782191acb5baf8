package org.ulamdb.sql.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.function.ScalarFunction;
import org.ulamdb.function.numeric.RatioFunction;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.RelMemo;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;

/**
 * The rules for sums and counts that differ between worlds. Over no rows they are 0, where standard
 * SQL's SUM is NULL: a year without claims costs nothing, and must not slip through LEAST or drop
 * out of a mean.
 */
final class RandomTotals {
  private static final Set<String> NULL_OVER_NO_ROWS = Set.of("sum", "count_if");

  /** The columns of a plan that are computed from a sum or a count. */
  private static final RelMemo<ImmutableBitSet> FROM_TOTALS =
      new RelMemo<>(RandomTotals::fromTotals);

  private RandomTotals() {}

  /** An aggregate's rows, with 0 in place of NULL in its random sums. */
  static RelNode zeroFilled(LogicalAggregate aggregate) {
    List<RexNode> columns =
        new ArrayList<>(Rels.columns(aggregate, Rels.range(0, aggregate.getGroupCount())));
    for (AggregateMeasure measure : AggregateMeasure.listOf(aggregate)) {
      columns.add(zeroFilled(measure.function(), aggregate, columns.size()));
    }
    return Rels.project(aggregate, columns, Rels.names(aggregate));
  }

  /** The column that holds an aggregate or a window function, never NULL if it is a random sum. */
  static RexNode zeroFilled(String function, RelNode node, int column) {
    RexNode value = Rels.column(node, column);
    return NULL_OVER_NO_ROWS.contains(function) && Randomness.of(node).isRandom(column)
        ? Rex.coalesce(List.of(value, Rex.cast(Rex.integer(0), Rex.type(value))))
        : value;
  }

  /**
   * The function to call: itself, or {@link RatioFunction} if it divides one random total by
   * another.
   */
  static ScalarFunction resolve(ScalarFunction function, List<RexNode> operands, RelNode rows) {
    boolean dividesTotals =
        function.name().equals("/")
            && operands.stream()
                .allMatch(
                    each ->
                        Rex.type(each).isNumeric()
                            && Randomness.of(rows).isRandom(each)
                            && readsTotal(each, rows));
    return dividesTotals ? RatioFunction.FUNCTION : function;
  }

  private static boolean readsTotal(RexNode expression, RelNode rows) {
    return RelOptUtil.InputFinder.bits(expression).intersects(FROM_TOTALS.get(rows))
        || Rex.operators(expression, Subquery.class)
            .anyMatch(subquery -> !FROM_TOTALS.get(subquery.query()).isEmpty());
  }

  private static boolean isTotal(String function) {
    return function.equals("count") || NULL_OVER_NO_ROWS.contains(function);
  }

  private static ImmutableBitSet fromTotals(RelNode node) {
    ImmutableBitSet.Builder totals = ImmutableBitSet.builder();
    if (node instanceof LogicalProject project) {
      List<RexNode> expressions = Rels.expressions(project);
      IntStream.range(0, expressions.size())
          .filter(column -> readsTotal(expressions.get(column), project.getInput()))
          .forEach(totals::set);
    } else if (node instanceof LogicalAggregate aggregate) {
      List<AggregateMeasure> measures = AggregateMeasure.listOf(aggregate);
      IntStream.range(0, measures.size())
          .filter(i -> isTotal(measures.get(i).function()))
          .forEach(i -> totals.set(aggregate.getGroupCount() + i));
    } else if (node instanceof SetOp) {
      node.getInputs().forEach(input -> totals.addAll(FROM_TOTALS.get(input)));
    } else if (!node.getInputs().isEmpty()) {
      // The others append columns to those of their first input.
      int width = Rels.width(node.getInput(0));
      totals.addAll(FROM_TOTALS.get(node.getInput(0)));
      if (node instanceof Join || node instanceof Apply) {
        totals.addAll(FROM_TOTALS.get(node.getInput(1)).shift(width));
      } else if (node instanceof Over over && isTotal(over.function())) {
        totals.set(width);
      }
    }
    return totals.build();
  }
}
