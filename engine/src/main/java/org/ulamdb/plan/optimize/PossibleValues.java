package org.ulamdb.plan.optimize;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Spool;

/**
 * An ordinary query for all the values that some ordinary columns of a random plan can have in any
 * world, and perhaps more. With these as its {@code CorrelationDomain}, an ordinary parameter query
 * stays in the store even if the loop's rows exist in only some worlds.
 */
public final class PossibleValues {
  private PossibleValues() {}

  /** An ordinary plan for some columns of a lowered plan, if there is an easy one. */
  public static Optional<RelNode> of(RelNode node, List<Integer> columns) {
    if (!Randomness.of(node).draws()) {
      return Optional.of(Rels.select(node, columns));
    }
    if (node instanceof LogicalProject project) {
      List<RexNode> values = columns.stream().map(Rels.expressions(project)::get).toList();
      List<Integer> read = RelOptUtil.InputFinder.bits(values, null).asList();
      return of(project.getInput(), read)
          .filter(input -> values.stream().noneMatch(Rex::canFail))
          .map(
              input ->
                  Rels.project(
                      input,
                      values.stream().map(value -> moved(value, read, input)).toList(),
                      columns.stream().map(Rels.names(project)::get).toList()));
    }
    if (node instanceof LogicalAggregate aggregate) {
      List<Integer> keys = aggregate.getGroupSet().asList();
      return !keys.isEmpty() && columns.stream().allMatch(column -> column < keys.size())
          ? of(aggregate.getInput(), columns.stream().map(keys::get).toList())
          : Optional.empty();
    }
    if (!JoinRegion.covers(node)
        && !(node instanceof Spool)
        && !(node instanceof Over)
        && !(node instanceof Sort)
        && !(node instanceof EmptyGroups)) {
      return Optional.empty();
    }
    int leftWidth = Rels.width(node.getInput(0));
    if (columns.stream().allMatch(column -> column < leftWidth)) {
      return of(node.getInput(0), columns);
    }
    boolean allOnTheRight = columns.stream().allMatch(column -> column >= leftWidth);
    return allOnTheRight && node instanceof Join join && join.getJoinType() == JoinRelType.INNER
        ? of(join.getRight(), columns.stream().map(column -> column - leftWidth).toList())
        : Optional.empty();
  }

  private static RexNode moved(RexNode value, List<Integer> read, RelNode input) {
    return Rex.rewrite(
        value,
        part ->
            part instanceof RexInputRef column
                ? Rels.column(input, read.indexOf(column.getIndex()))
                : part);
  }
}
