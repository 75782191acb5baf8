package org.ulamdb.method.worlds;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.SeveralRowsException;
import org.ulamdb.estimate.statistics.SampleMoments;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.BlockSink;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.ResultSink;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.spi.UlamException;

/**
 * Runs a query's worlds and collects the values of its measures into a {@link GroupSamples} per
 * key. More worlds can be added later. When the values outgrow the memory it drops them all but
 * goes on counting, so that {@link PassPlanner} can plan from exact sizes.
 */
final class SampleCollector {
  /** What is collected of each measure, besides the number and size of its values. */
  enum Detail {
    VALUES,
    MOMENTS
  }

  private final BlockScheduler execution;
  private final WorldDesign design;
  private final KnownGroups known;
  private final Operator query;
  private final ColumnLayout layout;
  private final Predicate<GroupKey> wanted;
  private final boolean tracksMoments;
  private final long memoryBytes;
  private final Map<GroupKey, GroupSamples> groups = new HashMap<>();
  private volatile boolean keepsValues;
  private int worlds;
  private double drawsPerWorld;

  SampleCollector(
      BlockScheduler execution,
      WorldDesign design,
      KnownGroups known,
      Operator query,
      ColumnLayout layout,
      Predicate<GroupKey> wanted,
      Set<Detail> details,
      long memoryBytes) {
    this.execution = execution;
    this.design = design;
    this.known = known;
    this.query = query;
    this.layout = layout;
    this.wanted = wanted;
    this.memoryBytes = memoryBytes;
    tracksMoments = details.contains(Detail.MOMENTS);
    keepsValues = details.contains(Detail.VALUES);
  }

  /** Runs the worlds that are missing to reach a total. */
  void extendTo(int total) {
    Round round = new Round();
    execution.run(query, worlds, total - worlds, round);
    if (known.needsRerun()) {
      groups.clear();
      worlds = 0;
      extendTo(total);
      return;
    }
    round.added.forEach((key, group) -> groups.merge(key, group, GroupSamples::merge));
    drawsPerWorld = (double) round.draws.get() / (total - worlds);
    worlds = total;
  }

  /** The values of some keys in the same worlds, which a {@link PassPlanner} has found to fit. */
  SampleCollector again(Set<GroupKey> keys) {
    SampleCollector pass =
        new SampleCollector(
            execution,
            design,
            known,
            query,
            layout,
            keys::contains,
            Set.of(Detail.VALUES),
            Long.MAX_VALUE);
    pass.extendTo(worlds);
    return pass;
  }

  void dropValues() {
    keepsValues = false;
    groups().forEach(GroupSamples::dropValues);
  }

  /** The values that VG calls gave in a world of the last round, on average. */
  double drawsPerWorld() {
    return drawsPerWorld;
  }

  WorldDesign design() {
    return design;
  }

  ColumnLayout layout() {
    return layout;
  }

  int worlds() {
    return worlds;
  }

  Collection<GroupSamples> groups() {
    return groups.values();
  }

  /** Whether the groups hold all their values. */
  boolean hasValues() {
    return keepsValues;
  }

  /** One run's groups, kept apart from the earlier ones because the run may start again. */
  private final class Round implements ResultSink {
    private final Map<GroupKey, GroupSamples> added = new ConcurrentHashMap<>();
    private final AtomicLong fixedBytes = new AtomicLong();
    private final AtomicLong valueBytes = new AtomicLong();
    private final AtomicLong draws = new AtomicLong();

    Round() {
      reset();
    }

    @Override
    public void reset() {
      added.clear();
      draws.set(0);
      fixedBytes.set(groups().stream().mapToLong(GroupSamples::fixedBytes).sum());
      valueBytes.set(groups().stream().mapToLong(GroupSamples::valueBytes).sum());
    }

    @Override
    public BlockSink open(WorldBlock block) {
      int firstWorld = block.worlds().get(0);
      Map<GroupSamples, BitSet> seen = new HashMap<>();
      return new BlockSink() {
        @Override
        public void accept(Bundle bundle) {
          GroupKey key = GroupKey.of(bundle, layout);
          if (wanted.test(key)) {
            GroupSamples group = added.computeIfAbsent(key, Round.this::newGroup);
            BitSet present = seen.computeIfAbsent(group, unused -> new BitSet());
            add(group, bundle, bundle.worlds().markIn(present, firstWorld));
          }
        }

        @Override
        public void finish() {
          seen.clear();
          draws.addAndGet(block.draws());
        }
      };
    }

    private GroupSamples newGroup(GroupKey key) {
      GroupSamples group = new GroupSamples(key, layout.measures().size());
      if (fixedBytes.addAndGet(group.fixedBytes()) > memoryBytes) {
        throw new UlamException(
            UlamException.Kind.RESOURCE,
            "The result has more keys than fit in memory_limit. Group it more coarsely, or raise"
                + " memory_limit.");
      }
      return group;
    }

    private void add(GroupSamples group, Bundle bundle, int newWorlds) {
      int measures = layout.measures().size();
      if (newWorlds < bundle.size() && measures > 0) {
        throw new SeveralRowsException("The query", group.key(), layout);
      }
      group.addPresence(newWorlds);
      for (int measure = 0; measure < measures; measure++) {
        ValueChunk chunk =
            ValueChunk.of(bundle.column(layout.measures().get(measure)), bundle.worlds());
        if (keepsValues && valueBytes.addAndGet(chunk.bytes()) + fixedBytes.get() > memoryBytes) {
          dropValues();
          added.values().forEach(GroupSamples::dropValues);
        }
        SampleMoments moments = tracksMoments ? chunk.moments() : SampleMoments.EMPTY;
        group.add(measure, chunk, moments, keepsValues);
      }
    }
  }
}
