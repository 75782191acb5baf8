package org.ulamdb.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.Field;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.expect.Integration;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Forecast;
import org.ulamdb.sql.rel.GibbsLooper;
import org.ulamdb.sql.rel.Inference;
import org.ulamdb.sql.rel.Integrate;
import org.ulamdb.sql.rel.MultiLevelSplit;
import org.ulamdb.store.Quote;
import org.ulamdb.store.StoreConnection;

/** Runs the physical plans of one statement, inside its transaction. */
public final class Executor {
  private final Run run;
  private final NullParameters nullParameters;
  private final Map<Estimation, String> estimates = new HashMap<>();
  private final Map<Inference, WorldSampling> samplings = new HashMap<>();

  /**
   * How a statement runs.
   *
   * @param memoryBytes for the rows and the state of all simulations
   * @param checkCancelled throws to stop the statement
   * @param tableStored is told the name of a table that an estimate has left in the database
   */
  public record Options(
      long seed,
      double confidence,
      int iterations,
      Integration integration,
      int threads,
      long memoryBytes,
      Runnable checkCancelled,
      Consumer<String> warnings,
      Consumer<String> tableStored) {}

  public Executor(StoreConnection store, Options options) {
    run = new Run(store, options, this::toSql);
    nullParameters = new NullParameters(run);
  }

  /** Has the statement split its work among a cluster's tasks. */
  public void runOn(Cluster cluster) {
    run.delegation = Optional.of(new Delegation(cluster, run));
  }

  /** Names the statement's plan, and how a task can make it again. */
  public void offer(RelNode plan, Supplier<Recipe> recipe) {
    run.delegation.ifPresent(delegation -> delegation.offer(plan, recipe));
  }

  /** Computes a plan's estimates, and returns the store's query for the rest. */
  public String toSql(RelNode plan) {
    String sql = new SqlWriter(this::estimate).write(plan);
    run.options.checkCancelled().run();
    return sql;
  }

  /** The store's SQL for an expression over a table's columns. */
  public String toSql(RexNode expression, List<Field> fields) {
    return new SqlWriter(this::estimate)
        .expression(expression, fields.stream().map(field -> Quote.name(field.name())).toList());
  }

  /** The number of worlds behind an estimate that has been computed. */
  public int worldsOf(Inference inference) {
    return requireNonNull(samplings.get(inference)).worlds();
  }

  /** Whether a frequency table that has been computed met at most one row per key and world. */
  public boolean hadOneRowPerKey(Inference inference) {
    return requireNonNull(samplings.get(inference)).hadOneRowPerKey();
  }

  /** How far the work now under way has come, from 0 to 1, if known. Any thread may ask. */
  public OptionalDouble progress() {
    return run.progress();
  }

  /** Where a plan's parts run, if there is a cluster, and what running them has shown. */
  public Map<RelNode, String> notes(RelNode plan) {
    Map<RelNode, String> notes = new HashMap<>();
    run.delegation.ifPresent(delegation -> notes.putAll(delegation.notes(plan)));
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
      sql = run.delegation.map(delegation -> delegation.releasing(work)).orElseGet(work);
      estimation.queries().forEach(nullParameters::check);
      run.setProgress(Double.NaN);
      estimates.put(estimation, sql);
    }
    return sql;
  }

  /** Returns the store's query for the rows, with the column names of {@link Quote#column}. */
  private String compute(Estimation estimation) {
    estimation.queries().forEach(new ProcessOpener(run)::openCalls);
    if (estimation instanceof Forecast forecast) {
      return new Forecasting(run, forecast).compute();
    }
    if (estimation instanceof GibbsLooper looper) {
      return TailSampling.compute(run, looper);
    }
    if (estimation instanceof Inference inference) {
      WorldSampling sampling = new WorldSampling(run, inference);
      samplings.put(inference, sampling);
      return sampling.compute();
    }
    if (estimation instanceof MultiLevelSplit split) {
      return new Probabilities(run, split).compute();
    }
    if (estimation instanceof Integrate integrate) {
      return new Integrating(run, integrate).compute();
    }
    throw new IllegalArgumentException("No method for " + estimation.getRelTypeName());
  }
}
