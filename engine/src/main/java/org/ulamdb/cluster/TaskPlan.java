package org.ulamdb.cluster;

import com.google.common.collect.ImmutableClassToInstanceMap;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.PlanPrinter;
import org.ulamdb.plan.PrefetchedInputs;
import org.ulamdb.plan.ProcessOpener;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.store.StoreConnection;

/**
 * An estimation as a cluster's task has planned it again. Its run reads the {@link
 * PrefetchedInputs}, not tables.
 */
public record TaskPlan(StatementRun run, Estimation estimation) {
  /** Two threads that initialise Calcite at once can deadlock. */
  private static final Object PLANNING = new Object();

  /**
   * All that the driver sends for one estimate.
   *
   * @param number its place among the plan's estimations
   * @param outline its lines of EXPLAIN, which the task's plan must have too
   */
  record Brief(
      PlanRecipe recipe,
      int number,
      List<String> outline,
      long seed,
      double confidence,
      int iterations,
      PrefetchedInputs.Contents cargo)
      implements Serializable {}

  static TaskPlan open(Brief brief, TaskSlot slot) {
    StoreConnection store = slot.openStore();
    List<Estimation> estimations;
    synchronized (PLANNING) {
      estimations = ClusterDispatcher.estimationsIn(brief.recipe().plan(store, slot));
    }
    Estimation estimation = estimations.get(brief.number());
    if (!outline(estimation).equals(brief.outline())) {
      throw new IllegalStateException("A task has planned " + outline(estimation));
    }
    PlanExecutor.Options options =
        new PlanExecutor.Options(
            brief.seed(),
            brief.confidence(),
            brief.iterations(),
            ImmutableClassToInstanceMap.of(),
            1,
            slot.memoryBytes(),
            warning -> {},
            table -> {});
    PrefetchedInputs cargo = new PrefetchedInputs();
    cargo.unload(estimations, brief.cargo());
    StatementRun run = new StatementRun(store, options, cargo, cargo::key);
    estimation.queries().forEach(new ProcessOpener(run)::openCalls);
    return new TaskPlan(run, estimation);
  }

  static List<String> outline(Estimation estimation) {
    return PlanPrinter.lines(estimation, Map.of());
  }
}
