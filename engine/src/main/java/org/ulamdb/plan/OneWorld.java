package org.ulamdb.plan;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.RowWriter;
import org.ulamdb.estimate.RowBatch;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.sql.rel.Rels;

/**
 * The rows of a plan that draws, but has the same rows in every world, such as the steps of a
 * RandomWalk. They are read from the first world.
 */
final class OneWorld extends ComputedEstimation {
  private final RelNode query;

  /** Takes a physical plan. */
  OneWorld(RelNode query, List<ColumnSchema> fields) {
    super(query.getCluster(), fields);
    this.query = query;
  }

  @Override
  public List<RelNode> queries() {
    return List.of(query);
  }

  @Override
  public int labels() {
    return Rels.width(this);
  }

  @Override
  public String details() {
    return "";
  }

  @Override
  public ComputedEstimation planned(Planner planner) {
    return this;
  }

  @Override
  public String compute(StatementRun run) {
    Operator rows = run.operators(query);
    try {
      return "SELECT * FROM "
          + run.table(Rels.types(this), out -> run.execution.run(rows, 0, 1, sink(out)));
    } catch (DrawFailure failure) {
      throw FailedRows.describe(failure, query, run, new KnownGroups());
    }
  }

  private ResultSink sink(RowWriter out) {
    return new ResultSink() {
      @Override
      public BlockSink open(WorldBlock block) {
        RowBatch batch = new RowBatch(Rels.fields(OneWorld.this), out);
        return new BlockSink() {
          @Override
          public void accept(Bundle row) {
            int position = batch.addRow();
            for (int column = 0; column < row.width(); column++) {
              batch.column(column).set(position, row.column(column), 0);
            }
          }

          @Override
          public void finish() {
            batch.flush();
          }
        };
      }

      @Override
      public void reset() {
        out.clear();
      }
    };
  }
}
