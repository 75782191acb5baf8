package org.ulamdb.plan.optimize;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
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
public final class MergeProjectsRule implements RewriteRule {
  /** Or a chain of projections would become one expression, as deep as the chain is long. */
  private static final int MOST_PARTS_MERGED = 200;

  @Override
  public RelNode rewrite(RelNode node) {
    if (!(node instanceof LogicalProject project)) {
      return node;
    }
    RelNode input = project.getInput();
    if (input instanceof StoreQuery store) {
      List<RexNode> expressions =
          Rels.expressions(project).stream().map(each -> over(each, store.query())).toList();
      return new StoreQuery(merged(Rels.project(store.query(), expressions, Rels.names(project))));
    }
    RelNode merged = merged(project);
    return merged.equals(project) ? project : rewrite(merged);
  }

  private static RexNode over(RexNode expression, RelNode input) {
    return SymbolicRelation.symbolic(
        expression, Rels.columns(input, Rels.range(0, Rels.width(input))));
  }

  /** A projection merged into its input, if both are projections and nothing is computed twice. */
  static RelNode merged(RelNode node) {
    if (!(node instanceof LogicalProject project
            && project.getInput() instanceof LogicalProject below)
        || !Rels.subqueries(project).isEmpty()) {
      return node;
    }
    List<RexNode> inputs = Rels.expressions(below);
    BitSet read = new BitSet();
    List<RexNode> expressions = new ArrayList<>();
    for (RexNode expression : Rels.expressions(project)) {
      boolean computes = expression instanceof RexCall;
      for (RexNode part : computes ? Rex.parts(expression).toList() : List.of(expression)) {
        if (part instanceof RexInputRef column
            && inputs.get(column.getIndex()) instanceof RexCall call) {
          if (read.get(column.getIndex())
              || (computes && Rex.parts(call).count() > MOST_PARTS_MERGED)) {
            return project;
          }
          read.set(column.getIndex());
        }
      }
      expressions.add(SymbolicRelation.symbolic(expression, inputs));
    }
    return Rels.projectLike(project, below.getInput(), expressions);
  }
}
