package org.ulamdb.method.durability.paths;

import java.io.Serializable;
import java.util.List;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;

/**
 * The rare outcomes of one move of a path that take it somewhere unusual, and that stretching
 * single numbers would hardly meet: those that must coincide, and those amid a choice. They are
 * events in the move's random numbers, which a {@link HeavyTailedProposal} samples directly.
 */
public record MoveTriggers(List<Trigger> start, List<Trigger> step) implements Serializable {
  public static final MoveTriggers NONE = new MoveTriggers(List.of(), List.of());

  /** On a tape every move has this key, so that a random number has the same place in each. */
  public static final long KEY = StreamKeys.ofText("move");

  /** How many of them a plain path of some steps takes on average. */
  public double expectedCount(int steps) {
    return probabilityOf(start) + steps * probabilityOf(step);
  }

  private static double probabilityOf(List<Trigger> triggers) {
    return triggers.stream().mapToDouble(Trigger::probability).sum();
  }
}
