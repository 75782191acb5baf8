package org.ulamdb.plan.physical;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.exec.ProjectOperator;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.window.TopKFilter;
import org.ulamdb.exec.window.WindowColumn;
import org.ulamdb.exec.window.WindowOperator;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/** Makes the operators of window functions. */
final class WindowBuilder {
  private static final Set<String> PLACES = Set.of("row_number", "rank");

  private WindowBuilder() {}

  /** Functions over equal windows share an operator, unless one reads another's result. */
  static Operator build(Over top, ColumnDemand demand, OperatorBuilder builder) {
    Deque<WindowColumn> columns = new ArrayDeque<>(List.of(top.column()));
    Over lowest = top;
    ColumnDemand onInput = demand.below(top, 0);
    ImmutableBitSet read = ImmutableBitSet.of(top.columnsRead());
    while (lowest.input() instanceof Over below
        && below.partition().equals(top.partition())
        && below.order().equals(top.order())
        && read.length() <= Rels.width(below.input())) {
      columns.push(below.column());
      onInput = onInput.below(below, 0);
      read = read.union(ImmutableBitSet.of(below.columnsRead()));
      lowest = below;
    }
    return new WindowOperator(
        builder.build(lowest.input(), onInput), top.partition(), top.order(), List.copyOf(columns));
  }

  /**
   * A ranking that is right only in the rows that a filter on it can keep, if it keeps the first
   * few.
   */
  static Optional<Operator> firstPlaces(
      LogicalFilter filter, ColumnDemand onInput, OperatorBuilder builder) {
    RelNode input = filter.getInput();
    boolean selects =
        input instanceof LogicalProject
            && Rels.expressions(input).stream().allMatch(RexInputRef.class::isInstance);
    if (!((selects ? input.getInput(0) : input) instanceof Over over)
        || !PLACES.contains(over.function())
        || over.order().isEmpty()) {
      return Optional.empty();
    }
    List<RexNode> columns =
        selects ? Rels.expressions(input) : Rels.columns(over, Rels.range(0, Rels.width(over)));
    ColumnDemand onOver = selects ? onInput.below(input, 0) : onInput;
    RexNode place = Rels.column(over, Rels.width(over) - 1);
    return Rex.conjuncts(filter.getCondition()).stream()
        .filter(
            each -> Stream.of("<=", "<", "=").anyMatch(name -> ScalarOperator.isNamed(each, name)))
        .map(Rex::operands)
        .filter(
            sides ->
                sides.get(0) instanceof RexInputRef column
                    && columns.get(column.getIndex()).equals(place))
        .flatMap(
            sides ->
                sides.get(1) instanceof RexLiteral limit && Rex.value(limit) instanceof Long last
                    ? Stream.of(last)
                    : Stream.empty())
        .findFirst()
        .map(
            last ->
                new WindowOperator(
                    TopKFilter.of(
                        builder.build(over.input(), onOver.below(over, 0)),
                        over.partition(),
                        over.order(),
                        last),
                    over.partition(),
                    over.order(),
                    List.of(over.column())))
        .map(
            ranked ->
                new ProjectOperator(
                    ranked, columns.stream().map(OperatorBuilder::expression).toList()));
  }
}
