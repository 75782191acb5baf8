package org.ulamdb.inference;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.exec.Block;
import org.ulamdb.exec.BlockSink;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Operator;
import org.ulamdb.exec.Sink;
import org.ulamdb.spi.UlamException;
import org.ulamdb.stats.Moments;

/**
 * Runs a query's worlds and collects the values of its measures into a {@link Group} per key. More
 * worlds can be added later. When the values outgrow the memory it drops them all but goes on
 * counting, so that {@link Passes} can plan from exact sizes.
 */
final class Census {
  /** What is collected of each measure, besides the number and size of its values. */
  enum Detail {
    VALUES,
    MOMENTS
  }

  private final Execution execution;
  private final KnownGroups known;
  private final Operator query;
  private final Layout layout;
  private final Predicate<Key> wanted;
  private final boolean tracksMoments;
  private final long memoryBytes;
  private final Map<Key, Group> groups = new HashMap<>();
  private volatile boolean keepsValues;
  private int worlds;

  Census(
      Execution execution,
      KnownGroups known,
      Operator query,
      Layout layout,
      Predicate<Key> wanted,
      Set<Detail> details,
      long memoryBytes) {
    this.execution = execution;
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
    round.added.forEach((key, group) -> groups.merge(key, group, Group::merge));
    worlds = total;
  }

  Layout layout() {
    return layout;
  }

  int worlds() {
    return worlds;
  }

  Collection<Group> groups() {
    return groups.values();
  }

  /** Whether the groups hold all their values. */
  boolean hasValues() {
    return keepsValues;
  }

  /** One run's groups, kept apart from the earlier ones because the run may start again. */
  private final class Round implements Sink {
    private final Map<Key, Group> added = new ConcurrentHashMap<>();
    private final AtomicLong fixedBytes = new AtomicLong();
    private final AtomicLong valueBytes = new AtomicLong();

    Round() {
      reset();
    }

    @Override
    public void reset() {
      added.clear();
      fixedBytes.set(groups().stream().mapToLong(Group::fixedBytes).sum());
      valueBytes.set(groups().stream().mapToLong(Group::valueBytes).sum());
    }

    @Override
    public BlockSink open(Block block) {
      int firstWorld = block.worlds().get(0);
      Map<Group, BitSet> seen = new HashMap<>();
      return new BlockSink() {
        @Override
        public void accept(Bundle bundle) {
          Key key = Key.of(bundle, layout);
          if (wanted.test(key)) {
            Group group = added.computeIfAbsent(key, Round.this::newGroup);
            BitSet present = seen.computeIfAbsent(group, unused -> new BitSet());
            add(group, bundle, bundle.worlds().markIn(present, firstWorld));
          }
        }

        @Override
        public void finish() {
          seen.clear();
        }
      };
    }

    private Group newGroup(Key key) {
      Group group = new Group(key, layout.measures().size());
      if (fixedBytes.addAndGet(group.fixedBytes()) > memoryBytes) {
        throw new UlamException(
            UlamException.Kind.RESOURCE,
            "The result has more keys than fit in memory_limit. Group it more coarsely, or raise"
                + " memory_limit.");
      }
      return group;
    }

    private void add(Group group, Bundle bundle, int newWorlds) {
      int measures = layout.measures().size();
      if (newWorlds < bundle.size() && measures > 0) {
        throw severalRows(group.key());
      }
      group.addPresence(newWorlds);
      for (int measure = 0; measure < measures; measure++) {
        Piece chunk = Piece.of(bundle.column(layout.measures().get(measure)), bundle.worlds());
        if (keepsValues && valueBytes.addAndGet(chunk.bytes()) + fixedBytes.get() > memoryBytes) {
          keepsValues = false;
          groups().forEach(Group::dropValues);
          added.values().forEach(Group::dropValues);
        }
        Moments moments = tracksMoments ? chunk.moments() : Moments.EMPTY;
        group.add(measure, chunk, moments, keepsValues);
      }
    }
  }

  private UlamException severalRows(Key key) {
    return UlamException.invalidData(
        "The query gives more than one row"
            + key.phrase(layout)
            + " in a world, so there is no single value to estimate. Aggregate the rows, as in SUM("
            + layout.measure(0).name()
            + "), or select an ordinary column that tells them apart.");
  }
}
