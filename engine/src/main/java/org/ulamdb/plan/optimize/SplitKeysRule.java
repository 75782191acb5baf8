package org.ulamdb.plan.optimize;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.plan.physical.InstantiateRel;
import org.ulamdb.plan.physical.IterateRel;
import org.ulamdb.plan.physical.JoinKeys;
import org.ulamdb.plan.physical.SeedRel;
import org.ulamdb.plan.physical.SplitRel;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Rels;

/**
 * Puts a Split below whatever hashes a column that differs between worlds (MCDB, section 8.3).
 *
 * <pre>
 * Aggregate(by city)          Aggregate(by city)
 *   Instantiate(city)    =&gt;     Split(city)
 *                                 Instantiate(city)
 * </pre>
 */
public final class SplitKeysRule implements RewriteRule {
  @Override
  public RelNode rewrite(RelNode node) {
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : node.getInputs()) {
      List<Integer> keys = keys(node, inputs.size());
      inputs.add(keys.isEmpty() ? input : SplitRel.constantIn(input, keys));
    }
    return PlanGraph.withInputs(node, inputs);
  }

  private static List<Integer> keys(RelNode node, int input) {
    if (node instanceof Join join) {
      return JoinKeys.of(join).keys().stream()
          .map(input == 0 ? JoinKey::left : JoinKey::right)
          .toList();
    }
    if (node instanceof LogicalAggregate aggregate) {
      return aggregate.getGroupSet().asList();
    }
    if (node instanceof IterateRel iterate) {
      return iterate.table().constant();
    }
    if (node instanceof Over over) {
      return over.partition();
    }
    if (node instanceof InstantiateRel instantiate) {
      List<List<Integer>> tableKeys = instantiate.arguments().tableKeys();
      return input == 0
          ? tableKeys.stream().flatMap(List::stream).toList()
          : Rels.range(0, tableKeys.get(input - 1).size());
    }
    return node instanceof SeedRel seed ? seed.columnsRead() : List.of();
  }
}
