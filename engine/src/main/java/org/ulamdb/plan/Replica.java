package org.ulamdb.plan;

import com.google.common.collect.ImmutableClassToInstanceMap;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.ulamdb.cluster.Slot;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.store.Store;
import org.ulamdb.store.StoreConnection;

/**
 * An estimation as a cluster's task has planned it again. Its run reads the {@link Cargo}, not
 * tables.
 */
record Replica(Run run, Estimation estimation) {
  /** Two threads that initialise Calcite at once can deadlock. */
  private static final Object PLANNING = new Object();

  /**
   * All that the driver sends for one estimate.
   *
   * @param number its place among the plan's estimations
   * @param outline its lines of EXPLAIN, which the task's plan must have too
   */
  record Brief(
      Recipe recipe,
      int number,
      List<String> outline,
      long seed,
      double confidence,
      int iterations,
      Cargo.Contents cargo)
      implements Serializable {}

  static Replica open(Brief brief, Slot slot) {
    StoreConnection store = Store.forTasks(slot.memoryBytes(), slot::onClear);
    List<Estimation> estimations;
    synchronized (PLANNING) {
      estimations = Delegation.estimationsIn(brief.recipe().plan(store, slot));
    }
    Estimation estimation = estimations.get(brief.number());
    if (!outline(estimation).equals(brief.outline())) {
      throw new IllegalStateException("A task has planned " + outline(estimation));
    }
    Executor.Options options =
        new Executor.Options(
            brief.seed(),
            brief.confidence(),
            brief.iterations(),
            ImmutableClassToInstanceMap.of(),
            1,
            slot.memoryBytes(),
            slot::checkCancelled,
            warning -> {},
            table -> {});
    Cargo cargo = new Cargo();
    cargo.unload(estimations, brief.cargo());
    Run run = new Run(store, options, cargo, cargo::key);
    estimation.queries().forEach(new ProcessOpener(run)::openCalls);
    return new Replica(run, estimation);
  }

  static List<String> outline(Estimation estimation) {
    return Explain.lines(estimation, Map.of());
  }
}
