package org.ulamdb.plan.optimize;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.store.RowSubset;

/**
 * Drops the columns that nothing reads from the projections and filters at the top of an ordinary
 * plan. The store would drop them too, but binding a wide table's columns at each level takes it
 * longer than scanning a sample.
 */
public final class ProjectionTrimmer {
  private ProjectionTrimmer() {}

  /** A plan for the first columns of another. */
  public static RelNode of(RelNode node, int columns) {
    return keep(node, Rels.range(0, columns));
  }

  private static RelNode keep(RelNode node, List<Integer> needed) {
    List<String> names = needed.stream().map(Rels.names(node)::get).toList();
    if (node instanceof LogicalProject project) {
      List<RexNode> values = needed.stream().map(Rels.expressions(project)::get).toList();
      List<Integer> read = RelOptUtil.InputFinder.bits(values, null).asList();
      RelNode input = keep(project.getInput(), read);
      List<RexNode> moved = values.stream().map(value -> moved(value, input, read)).toList();
      return MergeProjectsRule.merged(Rels.project(input, moved, names));
    }
    if (node instanceof LogicalFilter filter) {
      List<Integer> read =
          RelOptUtil.InputFinder.bits(Rels.columns(node, needed), filter.getCondition()).asList();
      RelNode input = keep(filter.getInput(), read);
      return Rels.select(
          Rels.filter(input, moved(filter.getCondition(), input, read)),
          needed.stream().map(read::indexOf).toList());
    }
    if (node instanceof Keyed keyed) {
      return keep(keyed.input(), needed);
    }
    if (node instanceof Read read
        && !read.withIdentity()
        && read.source() instanceof RowSubset rows) {
      return new Read(node.getCluster(), rows.only(needed), false);
    }
    return Rels.select(node, needed);
  }

  /** An expression over an input of which only some columns are left. */
  private static RexNode moved(RexNode expression, RelNode input, List<Integer> left) {
    return Rex.rewrite(
        expression,
        part ->
            part instanceof RexInputRef column
                ? Rels.column(input, left.indexOf(column.getIndex()))
                : part);
  }
}
