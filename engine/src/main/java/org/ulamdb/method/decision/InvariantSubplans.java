package org.ulamdb.method.decision;

import com.google.common.collect.Iterables;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.RecordedWorlds;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.exec.runtime.WorldRange;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.plan.physical.DrawRel;
import org.ulamdb.plan.physical.InstantiateRel;
import org.ulamdb.plan.physical.OperatorBuilder;
import org.ulamdb.plan.physical.SplitRel;
import org.ulamdb.plan.physical.StoreQuery;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.ParameterSlot;
import org.ulamdb.sql.rel.Spool;

/**
 * Records the parts of a plan that no slot reaches, so that a search draws them once and not for
 * each point. What does not fit in memory is drawn again, which gives the same values.
 */
final class InvariantSubplans {
  private static final List<Class<? extends RelNode>> TRANSPARENT =
      List.of(
          LogicalProject.class,
          LogicalFilter.class,
          LogicalAggregate.class,
          Join.class,
          Union.class,
          Sort.class,
          Over.class,
          DrawRel.class,
          SplitRel.class,
          Spool.class);

  private final StatementRun run;
  private final OperatorBuilder operators;
  private final RandomNumberSource source;
  private final int worlds;
  private final Map<RelNode, Boolean> invariant = new HashMap<>();
  private final Set<RelNode> visited = new HashSet<>();
  private final Map<RelNode, Operator> recordings = new HashMap<>();
  private long bytesLeft;

  private InvariantSubplans(
      StatementRun run, OperatorBuilder operators, RandomNumberSource source, int worlds) {
    this.run = run;
    this.operators = operators;
    this.source = source;
    this.worlds = worlds;
    bytesLeft = run.freeBytes() / 4;
  }

  /** Operators that stand in for some nodes of a physical plan, in its first worlds. */
  static Map<RelNode, Operator> record(
      RelNode plan,
      StatementRun run,
      OperatorBuilder operators,
      RandomNumberSource source,
      int worlds) {
    InvariantSubplans subplans = new InvariantSubplans(run, operators, source, worlds);
    subplans.visit(plan);
    return subplans.recordings;
  }

  private void visit(RelNode node) {
    if (!isTransparent(node) || !visited.add(node)) {
      return;
    }
    // A join, a filter or a Split is often built as a part of the operator above it.
    boolean standsAlone =
        node instanceof LogicalProject
            || node instanceof LogicalAggregate
            || node instanceof InstantiateRel
            || node instanceof Spool;
    if (standsAlone && isInvariant(node) && !splitsRows(node)) {
      record(node);
    } else {
      node.getInputs().forEach(this::visit);
    }
  }

  /** Whether a node's rows follow from its inputs' and its expressions alone. */
  private static boolean isTransparent(RelNode node) {
    return TRANSPARENT.stream().anyMatch(kind -> kind.isInstance(node));
  }

  private boolean isInvariant(RelNode node) {
    Boolean known = invariant.get(node);
    if (known == null) {
      known =
          node instanceof StoreQuery ordinary
              ? !Iterables.any(Estimation.nodesThrough(ordinary.query()), ParameterSlot::isReadBy)
              : isTransparent(node)
                  && !ParameterSlot.isReadBy(node)
                  && node.getInputs().stream().allMatch(this::isInvariant);
      invariant.put(node, known);
    }
    return known;
  }

  /** Such rows would be recorded in many thin bundles, where the plan above may get them whole. */
  private static boolean splitsRows(RelNode node) {
    return node instanceof SplitRel
        || (!(node instanceof LogicalAggregate || node instanceof Spool)
            && node.getInputs().stream().anyMatch(InvariantSubplans::splitsRows));
  }

  private void record(RelNode node) {
    Operator rows = operators.build(node);
    int threads = Math.min(run.options.threads(), worlds);
    RecordedWorlds[] parts = new RecordedWorlds[threads];
    try {
      WorkerThreads.forEach(
          threads,
          threads,
          part -> {
            int first = (int) ((long) worlds * part / threads);
            int end = (int) ((long) worlds * (part + 1) / threads);
            BlockScheduler alone =
                new BlockScheduler(1, run.sharedBytes() / 2 / threads).drawingFrom(source);
            parts[part] =
                RecordedWorlds.of(
                    rows, new WorldRange(first, end - first), alone, bytesLeft / threads);
          });
    } catch (RecordedWorlds.TooLarge drawnEachTime) {
      return;
    }
    RecordedWorlds all = RecordedWorlds.join(List.of(parts));
    bytesLeft -= all.bytes();
    recordings.put(node, all);
  }
}
