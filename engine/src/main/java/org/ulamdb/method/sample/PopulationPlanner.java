package org.ulamdb.method.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.lower.LoweredRelation;
import org.ulamdb.plan.lower.Lowering;
import org.ulamdb.plan.lower.OuterRows;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.RowSource;
import org.ulamdb.store.StoredTable;

/** Plans the rows that a sample is drawn from. */
public final class PopulationPlanner {
  private PopulationPlanner() {}

  /** A relation's rows with their identity, which keys their draws as it does a VG call's. */
  public static SamplingFrame of(RelNode relation, PlanExecutor executor) {
    LoweredRelation lowered = Lowering.lower(relation, OuterRows.none(relation.getCluster()));
    RelNode rows =
        lowered.relation().select(Rels.concat(lowered.columns(), lowered.identity())).node();
    return new SamplingFrame(
        executor.toSql(rows), Rels.fields(relation), lowered.identity().size());
  }

  /**
   * Those rows of a relation that stem from some rows of one of its tables. There is such a plan if
   * the relation reads the table once, through filters, projections and joins that keep none of the
   * other side's rows without a partner. Then a change to those rows changes no other.
   */
  public static Optional<RelNode> stemmingFrom(
      RelNode relation, StoredTable table, RowSource some) {
    long reads =
        SampleDefinitions.leaves(relation).stream().filter(leaf -> reads(leaf, table)).count();
    return reads == 1 ? replaced(relation, table, some) : Optional.empty();
  }

  private static boolean reads(RelNode node, StoredTable table) {
    return node instanceof Read read && read.source().equals(table);
  }

  private static Optional<RelNode> replaced(RelNode node, StoredTable table, RowSource some) {
    if (reads(node, table)) {
      return Optional.of(new Read(node.getCluster(), some, false));
    }
    for (int side = 0; side < node.getInputs().size(); side++) {
      Optional<RelNode> input =
          passesRowByRow(node, side)
              ? replaced(node.getInput(side), table, some)
              : Optional.empty();
      if (input.isPresent()) {
        List<RelNode> inputs = new ArrayList<>(node.getInputs());
        inputs.set(side, input.get());
        return Optional.of(node.copy(node.getTraitSet(), inputs));
      }
    }
    return Optional.empty();
  }

  private static boolean passesRowByRow(RelNode node, int side) {
    if (node instanceof Join join) {
      return side == 0
          ? !join.getJoinType().generatesNullsOnLeft()
          : !join.getJoinType().generatesNullsOnRight();
    }
    return node instanceof LogicalProject || node instanceof LogicalFilter;
  }
}
