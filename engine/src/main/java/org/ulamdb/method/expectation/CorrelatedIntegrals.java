package org.ulamdb.method.expectation;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * Decorrelates an expectation whose query depends on an outer row through equalities. It is
 * computed once, with their inner sides as further keys, and each outer row then picks its own
 * results.
 */
final class CorrelatedIntegrals {
  /** The outer sides of the equalities. Their inner sides are the last columns of a lifted plan. */
  private final List<RexNode> outer = new ArrayList<>();

  private boolean alwaysHasRow;

  private CorrelatedIntegrals() {}

  /** Takes whether all the integrals are aggregates. */
  static RelNode integrate(RelNode query, Integrate.Question question, boolean ofGroups) {
    CorrelatedIntegrals correlation = new CorrelatedIntegrals();
    RelNode lifted = correlation.lift(query, true);
    boolean fills =
        ofGroups
            && question.keys() == 0
            && question.integrals().stream().noneMatch(each -> each.kind().givesSamples());
    if (!OuterParameter.freeIn(lifted).isEmpty() || (correlation.alwaysHasRow && !fills)) {
      throw unsupported();
    }
    int added = correlation.outer.size();
    int width = Rels.width(query);
    RelNode all =
        new Integrate(
            Rels.select(
                lifted, Rels.concat(Rels.range(width, width + added), Rels.range(0, width))),
            question.afterKeys(added));
    List<RexNode> matches =
        Rels.range(0, added).stream()
            .map(i -> Rex.call("=", Rels.column(all, i), correlation.outer.get(i)))
            .toList();
    RelNode own =
        Rels.select(Rels.filter(all, Rex.and(matches)), Rels.range(added, Rels.width(all)));
    return correlation.alwaysHasRow ? filled(own, question.integrals()) : own;
  }

  /** One row, with what the integrals are over no rows if there is none. */
  private static RelNode filled(RelNode rows, List<Integral> integrals) {
    List<Integer> all = Rels.range(0, Rels.width(rows));
    RelNode one =
        Rels.aggregate(
            rows,
            0,
            all.stream().map(column -> AggregateMeasure.of("max", rows, List.of(column))).toList());
    List<RexNode> values = new ArrayList<>();
    for (int column : all) {
      boolean mean = integrals.get(column / 2).kind() == Integral.Kind.MEAN;
      values.add(
          mean
              ? Rels.column(one, column)
              : Rex.coalesce(List.of(Rels.column(one, column), Rex.literal(DataType.DOUBLE, 0.0))));
    }
    return Rels.project(one, values, Rels.names(rows));
  }

  private RelNode lift(RelNode node, boolean atTop) {
    if (OuterParameter.freeIn(node).isEmpty()) {
      return node;
    }
    if (node instanceof LogicalFilter filter) {
      return lift(filter);
    }
    if (node instanceof LogicalProject project) {
      RelNode input = lift(project.getInput(), atTop);
      List<Integer> added = Rels.range(Rels.width(project.getInput()), Rels.width(input));
      return Rels.project(
          input,
          Rels.concat(Rels.expressions(project), Rels.columns(input, added)),
          Rels.concat(Rels.names(project), added.stream().map(Rels.names(input)::get).toList()));
    }
    if (!(node instanceof LogicalAggregate aggregate)
        || (aggregate.getGroupCount() == 0 && !atTop)) {
      throw unsupported();
    }
    alwaysHasRow |= aggregate.getGroupCount() == 0;
    RelNode input = lift(aggregate.getInput(), false);
    int width = Rels.width(aggregate.getInput());
    int added = outer.size();
    RelNode groups =
        Rels.aggregate(
            Rels.select(input, Rels.concat(Rels.range(width, width + added), Rels.range(0, width))),
            added + aggregate.getGroupCount(),
            AggregateMeasure.listOf(aggregate).stream()
                .map(measure -> measure.moved(column -> column + added))
                .toList());
    return Rels.select(
        groups, Rels.concat(Rels.range(added, Rels.width(groups)), Rels.range(0, added)));
  }

  private RelNode lift(LogicalFilter filter) {
    RelNode input = lift(filter.getInput(), false);
    List<RexNode> kept = new ArrayList<>();
    List<RexNode> inner = new ArrayList<>();
    for (RexNode condition : Rex.conjuncts(filter.getCondition())) {
      List<RexNode> sides =
          ScalarOperator.isNamed(condition, "=") ? Rex.operands(condition) : List.of();
      int side = sides.isEmpty() ? -1 : isOuter(sides.get(0)) ? 0 : isOuter(sides.get(1)) ? 1 : -1;
      if (side < 0) {
        kept.add(condition);
      } else {
        outer.add(sides.get(side));
        inner.add(sides.get(1 - side));
      }
    }
    return Rels.extend(
        Rels.filter(input, Rex.and(kept)),
        inner,
        inner.stream().map(each -> ExpressionText.name(each, Rels.names(input))).toList());
  }

  private static boolean isOuter(RexNode side) {
    return Rex.operators(side, OuterParameter.class).findAny().isPresent()
        && !Randomness.NONE.isRandom(side)
        && Rex.parts(side).noneMatch(RexInputRef.class::isInstance);
  }

  private static UlamException unsupported() {
    return UlamException.unsupported(
        "An expectation can depend on an outer row only through equalities in its WHERE. Join the two and GROUP BY the outer row's key or, for FOR EACH, take the expectation in a query around it.");
  }
}
