package org.ulamdb.cluster;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.jspecify.annotations.Nullable;
import org.ulamdb.plan.Offload;
import org.ulamdb.plan.PlanExecutor;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.Rels;

/** Hands the estimates of one statement to a cluster. */
public final class ClusterDispatcher implements Offload {
  public final Cluster cluster;
  private final StatementRun run;
  private final Map<Estimation, Placement> placements = new HashMap<>();
  private final List<Cluster.Shared<?>> shared = new ArrayList<>();
  private List<Estimation> offered = List.of();
  private @Nullable Supplier<PlanRecipe> recipe;

  /** Makes a slot's state for an estimate. */
  @FunctionalInterface
  public interface SetUp<S> extends Serializable {
    S from(TaskPlan replica);
  }

  private ClusterDispatcher(Cluster cluster, StatementRun run) {
    this.cluster = cluster;
    this.run = run;
  }

  /** Has a statement split its work among a cluster's tasks. */
  public static ClusterDispatcher start(Cluster cluster, StatementRun run) {
    ClusterDispatcher delegation = new ClusterDispatcher(cluster, run);
    run.offload = Optional.of(delegation);
    return delegation;
  }

  /** The statement's delegation, if it has a cluster. */
  public static Optional<ClusterDispatcher> of(StatementRun run) {
    return run.offload.map(ClusterDispatcher.class::cast);
  }

  /** The same, if an estimation is to be split. */
  public static Optional<ClusterDispatcher> of(StatementRun run, Estimation estimation) {
    return of(run).filter(each -> each.placement(estimation).isSplit());
  }

  /** Names the statement's plan, and how a task can make it again. */
  public void offer(RelNode plan, Supplier<PlanRecipe> planning) {
    offered = estimationsIn(plan);
    recipe = planning;
    run.cargo.load(offered);
  }

  /** A plan's estimations, nested ones too, in an order that follows from the plan alone. */
  static List<Estimation> estimationsIn(RelNode plan) {
    List<Estimation> found = new ArrayList<>();
    collect(plan, new HashSet<>(), found);
    return found;
  }

  private static void collect(RelNode node, Set<RelNode> seen, List<Estimation> found) {
    if (!seen.add(node)) {
      return;
    }
    List<RelNode> below = new ArrayList<>(node.getInputs());
    Rels.subqueries(node).forEach(subquery -> below.add(subquery.query()));
    if (node instanceof StoreQuery store) {
      below.add(store.query());
    } else if (node instanceof Estimation estimation) {
      found.add(estimation);
      below.addAll(estimation.queries());
    }
    below.forEach(each -> collect(each, seen, found));
  }

  Placement placement(Estimation estimation) {
    return placements.computeIfAbsent(
        estimation, key -> Placement.of(key, offered.contains(key), run.store, cluster));
  }

  /** Whether the rows that were read for an estimation can be sent. If not, it stays here. */
  public boolean canSend(Estimation estimation) {
    if (run.cargo.bytes() <= (double) cluster.sharedBytes()) {
      return true;
    }
    placements.put(estimation, Placement.driver("its rows are too many to broadcast"));
    run.options
        .warnings()
        .accept(
            "The simulation ran on the driver, as it reads too many rows to broadcast. Keep them in"
                + " Parquet files under an aggregate that merges, or give the processes more memory.");
    return false;
  }

  @Override
  public Map<RelNode, String> notes(RelNode plan) {
    Map<RelNode, String> notes = new HashMap<>();
    RelNode shown = plan;
    while (shown instanceof LogicalProject || shown instanceof Keyed) {
      shown = shown.getInput(0);
    }
    notes.put(shown, "on the driver, as ordinary SQL");
    for (Estimation estimation : estimationsIn(plan)) {
      Placement placement = placement(estimation);
      notes.put(estimation, placement.description());
      placement.cuts().forEach(cut -> notes.put(cut.aggregate(), cut.description()));
    }
    return notes;
  }

  /** A crew for an estimation, of which all ordinary inputs must have been read. */
  public <S> WorkerPool<S> crew(Estimation estimation, DoubleConsumer progress, SetUp<S> setUp) {
    PlanExecutor.Options options = run.options;
    Cluster.Shared<TaskPlan.Brief> brief =
        cluster.share(
            new TaskPlan.Brief(
                requireNonNull(recipe).get(),
                offered.indexOf(estimation),
                TaskPlan.outline(estimation),
                options.seed(),
                options.confidence(),
                options.iterations(),
                run.cargo.contents()));
    shared.add(brief);
    return new WorkerPool<>(cluster, progress, replicate(brief, setUp));
  }

  private static <S> Cluster.Task<S> replicate(
      Cluster.Shared<TaskPlan.Brief> brief, SetUp<S> setUp) {
    return slot -> setUp.from(TaskPlan.open(brief.get(), slot));
  }

  @Override
  public String releasing(Supplier<String> estimate) {
    int before = shared.size();
    try {
      return run.cargo.forEstimate(estimate);
    } finally {
      List<Cluster.Shared<?>> own = shared.subList(before, shared.size());
      own.forEach(Cluster.Shared::release);
      own.clear();
    }
  }
}
