package org.ulamdb.plan.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.plan.physical.DrawRel;
import org.ulamdb.plan.physical.IterateRel;
import org.ulamdb.plan.physical.WorkingTableRel;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * Moves a MAX or a MIN into the recursion below it. If a step's value rises with the value that it
 * reads, and nothing else depends on that, only the greatest value of each key can lead to the
 * greatest above. So each key is expanded once, however many chains of how many lengths lead to it.
 *
 * <pre>
 * Aggregate(MAX(finish))                  Aggregate(MAX(finish))
 *   Iterate(union all)                      Iterate(in topological order)
 *     tasks                                   tasks
 *     Aggregate(MAX(finish) by task)   =&gt;     Project(finish + days)
 *       Project(finish + days)                  Join
 *         Join
 * </pre>
 *
 * Rounding keeps the order of sums, so the result is the same to the last bit.
 */
public final class MonotoneRecursionRule implements RewriteRule {
  /**
   * A rewritten node, and its columns that rise with the recursion's value. No other column or row
   * depends on that.
   */
  private record Flow(RelNode node, ImmutableBitSet rising) {}

  @Override
  public RelNode rewrite(RelNode node) {
    if (!(node instanceof LogicalAggregate aggregate) || !takesExtremes(aggregate)) {
      return node;
    }
    for (boolean greatest : List.of(true, false)) {
      Optional<Flow> input = new Search(greatest, null).follow(aggregate.getInput());
      if (input.isPresent() && takesOnly(aggregate, input.get().rising(), greatest)) {
        return PlanGraph.withInputs(node, List.of(input.get().node()));
      }
    }
    return node;
  }

  /** Such an aggregate does not mind how often a row comes. */
  private static boolean takesExtremes(LogicalAggregate aggregate) {
    return AggregateMeasure.listOf(aggregate).stream()
        .allMatch(each -> each.function().matches("max|min") && each.columns().size() == 1);
  }

  private static boolean takesOnly(
      LogicalAggregate aggregate, ImmutableBitSet rising, boolean greatest) {
    return !aggregate.getGroupSet().intersects(rising)
        && AggregateMeasure.listOf(aggregate).stream()
            .allMatch(
                each ->
                    !rising.get(each.columns().get(0))
                        || each.function().equals("max") == greatest);
  }

  /**
   * Follows the value down a plan.
   *
   * @param within the recursion whose step the plan is, or null above one
   */
  private record Search(boolean greatest, @Nullable IterateRel within) {
    Optional<Flow> follow(RelNode node) {
      if (within == null && node instanceof IterateRel iterate) {
        return valueOf(iterate).flatMap(value -> merged(iterate, value));
      }
      if (within != null && node instanceof WorkingTableRel) {
        return valueOf(within).map(value -> new Flow(node, ImmutableBitSet.of(value)));
      }
      if (node instanceof Join join) {
        return join(join, 0).or(() -> join(join, 1));
      }
      if (node instanceof LogicalProject project) {
        return follow(project.getInput()).flatMap(input -> project(project, input));
      }
      if (within != null && node instanceof LogicalAggregate aggregate) {
        return follow(aggregate.getInput()).flatMap(input -> withoutAggregate(aggregate, input));
      }
      boolean passes =
          node instanceof LogicalFilter
              || (node instanceof DrawRel && node.getInputs().size() == 1);
      return passes
          ? follow(node.getInput(0))
              .flatMap(input -> passing(node, 0, input.node(), input.rising()))
          : Optional.empty();
    }

    /**
     * The one random column that is used, if the rows are the same in all worlds and need not be
     * told apart.
     */
    private static Optional<Integer> valueOf(IterateRel iterate) {
      WorkingTableRel table = iterate.table();
      Randomness random = Randomness.of(table);
      ImmutableBitSet values = iterate.used().intersect(random.columns());
      boolean fits =
          table.hasDigest()
              && !random.presence()
              && values.cardinality() == 1
              && !iterate.used().intersects(ImmutableBitSet.of(table.identity()).set(table.round()))
              && iterate.extreme().isEmpty()
              && iterate.standsAlone();
      return fits ? Optional.of(values.nth(0)) : Optional.empty();
    }

    private Optional<Flow> merged(IterateRel iterate, int value) {
      ImmutableBitSet rising = ImmutableBitSet.of(value);
      return new Search(greatest, iterate)
          .follow(iterate.step())
          .filter(step -> rising.contains(step.rising()))
          .map(
              step ->
                  new Flow(
                      iterate.keeping(new IterateRel.Extreme(value, greatest), step.node()),
                      rising));
    }

    private Optional<Flow> join(Join join, int side) {
      boolean rowByRow =
          join.getJoinType() == JoinRelType.INNER
              || (join.getJoinType() == JoinRelType.LEFT && side == 0);
      if (!rowByRow || (within != null && within.isReadBy(join.getInput(1 - side)))) {
        return Optional.empty();
      }
      return follow(join.getInput(side))
          .flatMap(
              input ->
                  passing(
                      join,
                      side,
                      input.node(),
                      input.rising().shift(side * Rels.width(join.getLeft()))));
    }

    /** A node over a new input, if it only passes some of its columns on. */
    private static Optional<Flow> passing(
        RelNode node, int side, RelNode input, ImmutableBitSet rising) {
      ImmutableBitSet read =
          node instanceof DrawRel draw
              ? ImmutableBitSet.of(draw.columnsRead())
              : RelOptUtil.InputFinder.bits(Rels.expressions(node), null);
      List<RelNode> inputs = new ArrayList<>(node.getInputs());
      inputs.set(side, input);
      return read.intersects(rising)
          ? Optional.empty()
          : Optional.of(new Flow(PlanGraph.withInputs(node, inputs), rising));
    }

    private Optional<Flow> project(LogicalProject project, Flow input) {
      List<RexNode> values = Rels.expressions(project);
      List<Integer> rising =
          Rels.range(0, values.size()).stream()
              .filter(i -> reads(values.get(i), input.rising()))
              .toList();
      return values.stream().allMatch(value -> neverFalls(value, input.rising()))
          ? Optional.of(
              new Flow(
                  PlanGraph.withInputs(project, List.of(input.node())), ImmutableBitSet.of(rising)))
          : Optional.empty();
    }

    private static boolean reads(RexNode value, ImmutableBitSet columns) {
      return RelOptUtil.InputFinder.bits(value).intersects(columns);
    }

    /** The aggregates skip NULL, so it counts as the worst value. These functions keep it so. */
    private boolean neverFalls(RexNode value, ImmutableBitSet rising) {
      if (value instanceof RexInputRef || !reads(value, rising)) {
        return true;
      }
      List<RexNode> operands = Rex.operands(value);
      boolean monotone =
          switch (Rex.operator(value, ScalarOperator.class)
              .map(ScalarOperator::getName)
              .orElse("")) {
            case "+" -> true;
            case "-" -> operands.size() == 2 && !reads(operands.get(1), rising);
            case "*" -> operands.stream().anyMatch(Search::isPositive);
            case "/" -> isPositive(operands.get(1));
            case "greatest" -> greatest;
            case "least" -> !greatest;
            case ScalarOperator.CAST ->
                Rex.type(value).isNumeric() && Rex.type(operands.get(0)).isNumeric();
            default -> false;
          };
      return monotone && operands.stream().allMatch(operand -> neverFalls(operand, rising));
    }

    private static boolean isPositive(RexNode value) {
      return value instanceof RexLiteral literal
          && Rex.value(literal) instanceof Number number
          && number.doubleValue() > 0;
    }

    /** The working table merges the rows of a key anyway. */
    private Optional<Flow> withoutAggregate(LogicalAggregate aggregate, Flow input) {
      int keys = aggregate.getGroupCount();
      List<Integer> arguments =
          AggregateMeasure.listOf(aggregate).stream()
              .flatMap(each -> each.columns().stream())
              .toList();
      if (keys == 0
          || !takesExtremes(aggregate)
          || !takesOnly(aggregate, input.rising(), greatest)
          || !input.rising().contains(ImmutableBitSet.of(arguments))) {
        return Optional.empty();
      }
      RelNode rows =
          Rels.projectLike(
              aggregate,
              input.node(),
              Rels.columns(input.node(), Rels.concat(Rels.range(0, keys), arguments)));
      return Optional.of(new Flow(rows, ImmutableBitSet.range(keys, Rels.width(aggregate))));
    }
  }
}
