package org.ulamdb.method.expectation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.ProjectedColumns;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/** The aggregate at the top of a physical plan, and what each of the plan's columns is of it. */
record TopAggregate(LogicalAggregate aggregate, List<RexNode> columns) {
  static Optional<TopAggregate> of(RelNode plan) {
    ProjectedColumns top = ProjectedColumns.of(plan);
    return top.input() instanceof LogicalAggregate aggregate
        ? Optional.of(new TopAggregate(aggregate, top.columns()))
        : Optional.empty();
  }

  /** The measure that a column is, but for a cast to DOUBLE and a zero in place of NULL. */
  Optional<AggregateMeasure> measure(int column) {
    RexNode value = columns.get(column);
    while ((ScalarOperator.isNamed(value, ScalarOperator.CAST)
            && Rex.type(value).equals(DataType.DOUBLE))
        || isZeroFilled(value)) {
      value = Rex.operands(value).get(0);
    }
    int position =
        value instanceof RexInputRef own ? own.getIndex() - aggregate.getGroupCount() : -1;
    return position < 0
        ? Optional.empty()
        : Optional.of(AggregateMeasure.listOf(aggregate).get(position));
  }

  private static boolean isZeroFilled(RexNode value) {
    return value.isA(SqlKind.COALESCE) && Rex.isZero(Rex.operands(value).get(1));
  }

  /**
   * The aggregate's rows with the plan's columns, if those are keys or else sums and counts, each
   * as what a row adds to it. Their expected totals need no group to be held.
   */
  Optional<RelNode> summands(List<Integer> keys) {
    RelNode rows = aggregate.getInput();
    List<Integer> groupSet = aggregate.getGroupSet().asList();
    List<RexNode> values = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      Optional<AggregateMeasure> sum =
          measure(column)
              .filter(
                  each ->
                      !each.aggregation().distinct()
                          && Set.of("sum", "count").contains(each.function()));
      if (!keys.contains(column) && sum.isPresent()) {
        values.add(summand(sum.get(), rows));
      } else if (keys.contains(column)
          && columns.get(column) instanceof RexInputRef key
          && key.getIndex() < groupSet.size()) {
        values.add(Rels.column(rows, groupSet.get(key.getIndex())));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(Rels.project(rows, values, Collections.nCopies(values.size(), "value")));
  }

  private static RexNode summand(AggregateMeasure measure, RelNode rows) {
    List<RexNode> arguments = Rels.columns(rows, measure.aggregation().arguments());
    boolean counts = measure.function().equals("count");
    List<RexNode> conditions = new ArrayList<>();
    if (measure.aggregation().filterColumn() >= 0) {
      conditions.add(Rels.column(rows, measure.aggregation().filterColumn()));
    }
    if (counts && !arguments.isEmpty()) {
      conditions.add(Rex.call("is not null", arguments.get(0)));
    }
    RexNode value =
        counts ? Rex.literal(DataType.DOUBLE, 1.0) : Rex.cast(arguments.get(0), DataType.DOUBLE);
    return conditions.isEmpty()
        ? value
        : Rex.choose(Rex.and(conditions), value, Rex.literal(DataType.DOUBLE, null));
  }
}
