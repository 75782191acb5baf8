package org.ulamdb.plan.optimize;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.sql.rel.PlanGraph;

/** A rule that rewrites one node of a physical plan, whatever its inputs. */
public interface RewriteRule {
  /** What replaces a node, or the node itself. It has the same columns. */
  RelNode rewrite(RelNode node);

  /** A plan with the rule applied to each node, from the leaves up. What was shared stays so. */
  default RelNode applyTo(RelNode root) {
    Map<RelNode, RelNode> rewritten = new HashMap<>();
    for (RelNode node : PlanGraph.nodes(root)) {
      List<RelNode> inputs =
          node.getInputs().stream().map(each -> requireNonNull(rewritten.get(each))).toList();
      rewritten.put(node, rewrite(PlanGraph.withInputs(node, inputs)));
    }
    return requireNonNull(rewritten.get(root));
  }
}
