package org.ulamdb.method.tail;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.rare.tail.TailQuery;
import org.ulamdb.rare.tail.TailStratum;
import org.ulamdb.rare.tail.TailWorld;

/**
 * The worlds that rejection has retained for one group: those whose scores are at or above a floor.
 * As in a top-k selection, the floor rises when there are too many. Of those tied at it only the
 * first are kept, with weights that stand for the rest.
 */
final class RetainedWorlds {
  private static final Comparator<TailWorld> BEST_FIRST =
      Comparator.comparingDouble((TailWorld world) -> -world.score())
          .thenComparingLong(TailWorld::root);

  private final List<TailWorld> worlds = new ArrayList<>();
  private double floor;
  private long droppedAtFloor;
  private long present;

  RetainedWorlds(double floor) {
    this.floor = floor;
  }

  synchronized double floor() {
    return floor;
  }

  /** Adds the worlds of a row that reach the floor, and returns the net number added. */
  synchronized int add(TailQuery query, Bundle row, int capacity) {
    int before = worlds.size();
    for (int i = 0; i < row.size(); i++) {
      double score = query.score(row, i);
      present += score > Double.NEGATIVE_INFINITY ? 1 : 0;
      if (score >= floor) {
        worlds.add(new TailWorld(score, row.worlds().get(i), query.values(row, i)));
      }
    }
    if (worlds.size() > 4L * capacity) {
      trim(capacity);
    }
    return worlds.size() - before;
  }

  /** Takes over the worlds retained from a later round, whose floor is no lower. */
  synchronized RetainedWorlds merge(RetainedWorlds later) {
    raise(later.floor());
    worlds.addAll(later.worlds);
    droppedAtFloor += later.droppedAtFloor;
    present += later.present;
    return this;
  }

  private void raise(double newFloor) {
    if (newFloor > floor) {
      floor = newFloor;
      droppedAtFloor = 0;
      worlds.removeIf(world -> world.score() < newFloor);
    }
  }

  /**
   * Raises the floor to the score at rank {@code capacity}, and keeps at most that many ties at it.
   */
  synchronized RetainedWorlds trim(int capacity) {
    worlds.sort(BEST_FIRST);
    if (worlds.size() > capacity) {
      raise(worlds.get(capacity - 1).score());
      int kept = (int) Math.min(worlds.size(), (long) worlds.size() - atFloor() + capacity);
      droppedAtFloor += worlds.size() - kept;
      worlds.subList(kept, worlds.size()).clear();
    }
    return this;
  }

  private long atFloor() {
    return worlds.stream().filter(world -> world.score() == floor).count();
  }

  synchronized TailStratum stratum(long roots, LongUnaryOperator rootOfWorld) {
    double weight = 1 + (double) droppedAtFloor / Math.max(1, atFloor());
    double lowest = floor;
    List<TailWorld> weighted =
        worlds.stream()
            .map(world -> world.score() > lowest ? world : world.withWeight(weight))
            .map(world -> world.withRoot(rootOfWorld.applyAsLong(world.root())))
            .toList();
    return new TailStratum(roots, present, weighted, 0);
  }
}
