package org.ulamdb.sql.rel;

import com.google.common.graph.Traverser;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;

/**
 * An ordinary result that Ulam computes by a method of its own, such as sampling worlds. The plans
 * it reads are not its inputs, because what stands above it is planned as if this were a table.
 */
public abstract class Estimation extends UlamRel {
  protected Estimation(RelOptCluster cluster, List<ColumnSchema> fields) {
    super(cluster, List.of(), fields);
  }

  /** The estimation of a query's result, above which there is only sorting and renaming. */
  public static Estimation atTopOf(RelNode plan) {
    return plan instanceof Estimation estimation ? estimation : atTopOf(plan.getInput(0));
  }

  /**
   * Whether a result is that of {@link #atTopOf} alone, and not of several estimations in a row.
   */
  public static boolean isSingle(RelNode plan) {
    return plan instanceof Estimation
        || (plan.getInputs().size() == 1 && isSingle(plan.getInput(0)));
  }

  /** Each node of a plan, of its subqueries, and of the plans that its estimations read. */
  public static Iterable<RelNode> nodesThrough(RelNode plan) {
    return Traverser.<RelNode>forGraph(
            node ->
                node instanceof Estimation estimate ? estimate.queries() : PlanGraph.below(node))
        .breadthFirst(plan);
  }

  /** The plans that the method reads, for EXPLAIN. */
  public abstract List<RelNode> queries();

  /**
   * How many of the first columns say what a row is about, and not what was found. They are the
   * row's identity when a random table ranges over the result.
   */
  public abstract int labels();

  /**
   * Whether its plan can run again with other values for its parameters. A method that analyses
   * constants needs them as literals.
   */
  public boolean takesParameterSlots() {
    return false;
  }

  @Override
  protected final RelNode withInputs(List<RelNode> newInputs) {
    return this;
  }
}
