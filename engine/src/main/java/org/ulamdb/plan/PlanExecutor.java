package org.ulamdb.plan;

import com.google.common.collect.ClassToInstanceMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.plan.storesql.StoreSqlWriter;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.store.StoreConnection;
import org.ulamdb.store.StoreSql;

/** Runs the physical plans of one statement, inside its transaction. */
public final class PlanExecutor {
  private final StatementRun run;
  private final NullParameters nullParameters;
  private final Map<Estimation, String> estimates = new HashMap<>();

  /**
   * How a statement runs.
   *
   * @param methodSettings the settings that concern only one method, each by its class
   * @param memoryBytes for the rows and the state of all simulations
   * @param tableStored is told the name of a table that an estimate has left in the database
   */
  public record Options(
      long seed,
      double confidence,
      int iterations,
      ClassToInstanceMap<Object> methodSettings,
      int threads,
      long memoryBytes,
      Consumer<String> warnings,
      Consumer<String> tableStored) {}

  public PlanExecutor(StoreConnection store, Options options) {
    run = new StatementRun(store, options, this::toSql);
    nullParameters = new NullParameters(run);
  }

  public StatementRun run() {
    return run;
  }

  /** Computes a plan's estimates, and returns the store's query for the rest. */
  public String toSql(RelNode plan) {
    String sql = new StoreSqlWriter(this::estimate).write(plan);
    CancellationPoint.poll();
    return sql;
  }

  /** The store's SQL for an expression over a table's columns. */
  public String toSql(RexNode expression, List<ColumnSchema> fields) {
    return new StoreSqlWriter(this::estimate)
        .expression(expression, fields.stream().map(field -> StoreSql.name(field.name())).toList());
  }

  /** What the rows of a distribution are, once it has been computed. */
  public ResultShape shapeOf(Estimation estimation) {
    return run.shapeOf(estimation);
  }

  /** How far the work now under way has come, from 0 to 1, if known. Any thread may ask. */
  public OptionalDouble progress() {
    return run.progress();
  }

  /** Where a plan's parts run, if there is a cluster, and what running them has shown. */
  public Map<RelNode, String> notes(RelNode plan) {
    Map<RelNode, String> notes = new HashMap<>();
    run.offload.ifPresent(offload -> notes.putAll(offload.notes(plan)));
    run.notes()
        .forEach((node, note) -> notes.merge(node, note, (where, what) -> where + "; " + what));
    return notes;
  }

  /** Drops the estimates, once the store's queries over them have run. */
  public void finish() {
    run.finish();
  }

  /** Removes the file of spilled rows, however the statement has ended. */
  public void close() {
    run.close();
  }

  private String estimate(Estimation estimation) {
    String sql = estimates.get(estimation);
    if (sql == null) {
      Supplier<String> work = () -> run.simulate(() -> compute(estimation));
      sql = run.offload.map(offload -> offload.releasing(work)).orElseGet(work);
      estimation.queries().forEach(nullParameters::check);
      run.setProgress(Double.NaN);
      estimates.put(estimation, sql);
    }
    return sql;
  }

  private String compute(Estimation estimation) {
    estimation.queries().forEach(new ProcessOpener(run)::openCalls);
    return ((ComputedEstimation) estimation).compute(run);
  }
}
