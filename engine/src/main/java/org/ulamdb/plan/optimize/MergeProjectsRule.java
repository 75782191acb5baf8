package org.ulamdb.plan.optimize;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/**
 * Merges a projection into the one below it, unless that would compute a value twice, or into the
 * store's query.
 *
 * <pre>
 * Project(b * 2)
 *   Project(b: a + 1)    =&gt;    Project((a + 1) * 2)
 * </pre>
 */
public final class MergeProjectsRule extends RewriteRule<LogicalProject> {
  public MergeProjectsRule() {
    super(LogicalProject.class, "MergeProjects");
  }

  @Override
  RelNode rewrite(LogicalProject project) {
    RelNode input = project.getInput().stripped();
    if (input instanceof StoreQuery store) {
      List<RexNode> expressions =
          Rels.expressions(project).stream().map(each -> over(each, store.query())).toList();
      return new StoreQuery(merged(Rels.project(store.query(), expressions, Rels.names(project))));
    }
    return merged(project);
  }

  private static RexNode over(RexNode expression, RelNode input) {
    return SymbolicRelation.symbolic(
        expression, Rels.columns(input, Rels.range(0, Rels.width(input))));
  }

  /** A projection merged into its input, if both are projections and nothing is computed twice. */
  static RelNode merged(RelNode node) {
    if (!(node instanceof LogicalProject project
            && project.getInput().stripped() instanceof LogicalProject below)
        || !Rels.subqueries(project).isEmpty()) {
      return node;
    }
    List<Integer> computedReads =
        Rels.expressions(project).stream()
            .flatMap(Rex::parts)
            .flatMap(
                part ->
                    part instanceof RexInputRef column
                        ? Stream.of(column.getIndex())
                        : Stream.empty())
            .filter(column -> Rels.expressions(below).get(column) instanceof RexCall)
            .toList();
    if (Set.copyOf(computedReads).size() < computedReads.size()) {
      return project;
    }
    List<RexNode> expressions =
        Rels.expressions(project).stream()
            .map(each -> SymbolicRelation.symbolic(each, Rels.expressions(below)))
            .toList();
    return Rels.project(below.getInput(), expressions, Rels.names(project));
  }
}
