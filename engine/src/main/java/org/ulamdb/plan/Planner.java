package org.ulamdb.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.ulamdb.exec.SortKey;
import org.ulamdb.plan.lower.Lowering;
import org.ulamdb.plan.optimize.ColumnPruner;
import org.ulamdb.plan.optimize.ComputeBeforeJoinRule;
import org.ulamdb.plan.optimize.ComputeJoinKeysRule;
import org.ulamdb.plan.optimize.MergeProjectsRule;
import org.ulamdb.plan.optimize.MonotoneRecursionRule;
import org.ulamdb.plan.optimize.RewriteRule;
import org.ulamdb.plan.optimize.SplitKeysRule;
import org.ulamdb.plan.physical.SplitRel;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.DrawScope;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Spool;
import org.ulamdb.sql.rel.Subquery;

/**
 * Makes the physical plan of an ordinary query, which may have estimates and random tables in it.
 */
public final class Planner {
  private final Map<RelNode, RelNode> withPlannedEstimates = new HashMap<>();

  private Planner() {}

  /** A plan that the store can run once its estimations have been computed. */
  public static RelNode plan(RelNode query) {
    if (Randomness.of(query).isRandom()) {
      throw new IllegalArgumentException("A random query needs an Inference.");
    }
    return new Planner().ordinary(query);
  }

  /** A query with its nested estimations planned, and nothing else changed. */
  public RelNode planEstimates(RelNode node) {
    RelNode planned = withPlannedEstimates.get(node);
    if (planned == null) {
      planned =
          node instanceof ComputedEstimation estimation
              ? estimation.planned(this)
              : planBelow(node);
      withPlannedEstimates.put(node, planned);
    }
    return planned;
  }

  /** The physical plan of an ordinary query that an estimation reads. */
  public RelNode ordinary(RelNode query) {
    return withoutDraws(planEstimates(query));
  }

  /**
   * The physical plan of a random query that an estimation reads, with some columns constant in a
   * bundle.
   */
  public RelNode bundles(RelNode query, List<Integer> keys) {
    return query instanceof DrawScope scope
        ? scope.planned(keys, this::bundles)
        : bundlePlan(planEstimates(query), keys);
  }

  private RelNode planBelow(RelNode node) {
    List<RelNode> inputs = node.getInputs().stream().map(this::planEstimates).toList();
    RelNode copy = PlanGraph.withInputs(node, inputs);
    if (Rels.subqueries(copy).stream()
        .allMatch(each -> planEstimates(each.query()).equals(each.query()))) {
      return copy;
    }
    return copy.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            RexNode visited = super.visitCall(call);
            return call.getOperator() instanceof Subquery subquery
                ? new Subquery(
                        subquery.use(), planEstimates(subquery.query()), subquery.parameters())
                    .call(Rex.operands(visited))
                : visited;
          }
        });
  }

  /**
   * Plans an ordinary query that mentions random tables, as {@code SELECT COUNT(*) FROM r} does.
   */
  private static RelNode withoutDraws(RelNode node) {
    if (!Randomness.of(node).draws()) {
      return node;
    }
    if (node instanceof Sort sort) {
      // An order by random values is none, but the order by the keys before them still holds.
      return sorted(sort, Rels.range(0, Rels.width(sort)));
    }
    if (node instanceof LogicalProject project
        && project.getInput() instanceof Sort sort
        && Rels.expressions(project).stream().allMatch(RexInputRef.class::isInstance)) {
      List<Integer> columns =
          Rels.expressions(project).stream().map(each -> ((RexInputRef) each).getIndex()).toList();
      return Rels.rename(sorted(sort, columns), Rels.names(project));
    }
    RelNode pruned = ColumnPruner.ofAllColumns(Lowering.of(node));
    return Randomness.of(pruned).draws()
        ? new OneWorld(physical(pruned), Rels.fields(node))
        : pruned;
  }

  /** Some ordinary columns of a Sort, in its order. */
  private static RelNode sorted(Sort sort, List<Integer> columns) {
    Randomness input = Randomness.of(sort.getInput());
    List<SortKey> order =
        Rels.sortKeys(sort.getCollation()).stream()
            .takeWhile(key -> !input.isRandom(key.column()))
            .toList();
    List<Integer> kept = Rels.concat(columns, order.stream().map(SortKey::column).toList());
    RelNode rows = withoutDraws(Rels.select(sort.getInput(), kept));
    RelNode ordered = Rels.sort(rows, Rels.moved(order, kept::indexOf), sort.offset, sort.fetch);
    return Rels.select(ordered, Rels.range(0, columns.size()));
  }

  /** The executor's plan for a query that is planned while its statement runs. */
  static RelNode whileRunning(RelNode query, List<Integer> keys) {
    return new Planner().bundles(query, keys);
  }

  /** The executor's plan for a query in which no estimate is left to plan. */
  static RelNode bundlePlan(RelNode query, List<Integer> keys) {
    return SplitRel.constantIn(physical(ColumnPruner.ofAllColumns(Lowering.of(query))), keys);
  }

  public static RelNode physical(RelNode pruned) {
    RelNode plan = inStoreQueries(pruned, new HashMap<>());
    for (RewriteRule rule :
        List.of(
            new MonotoneRecursionRule(),
            new ComputeJoinKeysRule(),
            new MergeProjectsRule(),
            new ComputeBeforeJoinRule(),
            new SplitKeysRule())) {
      plan = rule.applyTo(plan);
    }
    return plan;
  }

  /** Wraps the largest parts of a plan that draw nothing, which hides them from the rules. */
  private static RelNode inStoreQueries(RelNode node, Map<RelNode, RelNode> spools) {
    if (!Randomness.of(node).draws()) {
      return new StoreQuery(node);
    }
    RelNode wrapped = spools.get(node);
    if (wrapped == null) {
      wrapped =
          PlanGraph.withInputs(
              node, node.getInputs().stream().map(input -> inStoreQueries(input, spools)).toList());
      if (node instanceof Spool) {
        spools.put(node, wrapped);
      }
    }
    return wrapped;
  }
}
