package org.ulamdb.method.tail;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailGroupSink;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailPrecision;
import org.ulamdb.rare.tail.TailQuery;
import org.ulamdb.rare.tail.TailSample;

/**
 * Rejection sampling of tails: it runs plain worlds, and keeps the few that are in a tail. All
 * groups share the worlds, and each is done as soon as it has enough.
 */
final class TailRejectionSampler {
  private static final int FIRST_WORLDS = 1024;
  private static final int MAX_GROWTH_PER_ROUND = 8;
  private static final double LEAST_GROWTH = 1.05;
  private static final int FEW_HITS = 10;
  private static final int BYTES_PER_WORLD = 200;
  private static final int BYTES_PER_GROUP = 1000;

  private final TailQuery query;
  private final TailOptions options;
  private final ConfidenceLevel confidence;
  private final BlockScheduler execution;
  private final KnownGroups known;
  private final LongUnaryOperator rootOfWorld;
  private final long memoryBytes;
  private final long key;
  private final Map<GroupKey, RetainedWorlds> open = new HashMap<>();
  private final Map<GroupKey, TailSample> done = new HashMap<>();
  private long worlds;
  private long draws;
  private double needed;

  TailRejectionSampler(
      TailQuery query,
      TailOptions options,
      ConfidenceLevel confidence,
      TailExecution where,
      long memoryBytes,
      long key) {
    this.query = query;
    this.options = options;
    this.confidence = confidence;
    execution = where.execution();
    known = where.groups();
    rootOfWorld = where.rootOfWorld();
    this.memoryBytes = memoryBytes;
    this.key = key;
    needed =
        query.domain().leastScore().isPresent()
            ? FIRST_WORLDS
            : Math.ceil(hitsWanted() / query.domain().share());
  }

  private double hitsWanted() {
    double error = options.targetError();
    return Math.max(options.worlds(), Math.max(TailPrecision.FEWEST_FAMILIES, 1 / (error * error)));
  }

  /** A low estimate of the total of worlds that the unfinished groups need. */
  double needed() {
    return needed;
  }

  long worlds() {
    return worlds;
  }

  long draws() {
    return draws;
  }

  Map<GroupKey, TailSample> done() {
    return done;
  }

  /** The groups that have been seen and are not done, with their samples so far. */
  Map<GroupKey, TailSample> open() {
    Map<GroupKey, TailSample> samples = new HashMap<>();
    open.forEach((group, retained) -> samples.put(group, sample(group, retained)));
    return samples;
  }

  /** Gives up all the groups that it has seen, to another method. */
  Set<GroupKey> release() {
    Set<GroupKey> groups = new HashSet<>(open.keySet());
    groups.addAll(done.keySet());
    done.clear();
    return groups;
  }

  boolean isFinished() {
    return open.isEmpty() && !done.isEmpty();
  }

  /** Runs a few worlds, if none has been, to learn the groups and what a world costs. */
  void explore() {
    if (worlds == 0) {
      extendTo(Math.min(FIRST_WORLDS, (long) needed));
    }
  }

  /** Goes on until all groups are done, or it is plain that one needs more than so many worlds. */
  void run(double limit) {
    while (!isFinished() && needed <= limit) {
      boolean known = query.domain().leastScore().isEmpty();
      double next =
          known
              ? needed
              : Math.min(needed, Math.max(FIRST_WORLDS, MAX_GROWTH_PER_ROUND * (double) worlds));
      extendTo((long) Math.ceil(next));
    }
  }

  void extendTo(long total) {
    double share = query.domain().share();
    int capacity =
        Double.isNaN(share) ? Integer.MAX_VALUE : (int) Math.min(1e9, 2 * share * total + 100);
    Round round = new Round(capacity);
    execution.run(query.operator(), (int) worlds, (int) (total - worlds), round);
    if (known.needsRerun()) {
      // Whether a first round is run twice depends on the threads' timing, so that must not count.
      draws += worlds == 0 ? 0 : round.draws();
      worlds = 0;
      open.clear();
      done.clear();
      extendTo(total);
      return;
    }
    worlds = total;
    draws += round.draws();
    round.retainedByGroup.forEach(
        (group, retained) -> open.merge(group, retained, RetainedWorlds::merge));
    needed = open.isEmpty() && done.isEmpty() ? worlds * hitsWanted() / 2 : 0;
    for (GroupKey group : List.copyOf(open.keySet())) {
      CancellationPoint.poll();
      TailSample sample = sample(group, requireNonNull(open.get(group)).trim(capacity));
      // Ties can fill the tail long before there are enough worlds to tell where it starts.
      double forQuantile =
          Double.isNaN(share)
              ? 0
              : hitsWanted() / share / Math.max(sample.presence(), 1.0 / worlds);
      double growthNeeded = TailPrecision.growthNeeded(sample, options, confidence);
      if (growthNeeded <= 1 && forQuantile <= worlds + 0.5) {
        open.remove(group);
        done.put(group, sample);
        continue;
      }
      // Few hits say little, so it is taken that two more were just missed.
      double growth = sample.size() < FEW_HITS ? hitsWanted() / (sample.size() + 2) : growthNeeded;
      needed = Math.max(needed, Math.max(forQuantile, worlds * Math.max(LEAST_GROWTH, growth)));
    }
  }

  private TailSample sample(GroupKey group, RetainedWorlds retained) {
    return new TailSample(
        query.domain(),
        retained.floor(),
        List.of(retained.stratum(worlds, rootOfWorld)),
        query.keyOf(group, key));
  }

  private final class Round extends TailGroupSink {
    private final Map<GroupKey, RetainedWorlds> retainedByGroup = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final int capacity;

    Round(int capacity) {
      super(query);
      this.capacity = capacity;
    }

    @Override
    public void accept(GroupKey group, Bundle row) {
      if (!done.containsKey(group)) {
        int added =
            retainedByGroup.computeIfAbsent(group, this::startRetaining).add(query, row, capacity);
        reserve((long) added * BYTES_PER_WORLD);
      }
    }

    private RetainedWorlds startRetaining(GroupKey group) {
      reserve(BYTES_PER_GROUP);
      RetainedWorlds before = open.get(group);
      return new RetainedWorlds(
          before == null ? query.domain().leastScore().orElse(-Double.MAX_VALUE) : before.floor());
    }

    private void reserve(long more) {
      if (bytes.addAndGet(more) > memoryBytes) {
        throw TailErrors.memory();
      }
    }

    @Override
    public void reset() {
      retainedByGroup.clear();
      bytes.set(0);
    }
  }
}
