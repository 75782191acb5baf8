package org.ulamdb.plan;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.sql.rel.Estimation;

/** An {@link Estimation} as the planner and the executor know it. Each method has one such node. */
public abstract class ComputedEstimation extends Estimation {
  protected ComputedEstimation(RelOptCluster cluster, List<ColumnSchema> fields) {
    super(cluster, fields);
  }

  /** The same estimation over physical plans. */
  public abstract ComputedEstimation planned(Planner planner);

  /**
   * Computes the rows, and returns the store's query for them, with the names of {@link
   * StoreSql#column}.
   */
  public abstract String compute(StatementRun run);
}
