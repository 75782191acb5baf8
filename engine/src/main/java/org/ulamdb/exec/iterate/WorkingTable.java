package org.ulamdb.exec.iterate;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;

/**
 * The rows of one round of an iteration, in a block of worlds, and those that are being gathered
 * for the next. Its kind decides which rows go on, and when the iteration has failed.
 */
public interface WorkingTable {
  /** Takes a row for the next round. */
  void add(Bundle row);

  /**
   * Makes the rows that were added the current ones, and tells whether there are any. The start is
   * round 0.
   */
  boolean advance(int round);

  /** Gives the current rows to a consumer. */
  void scan(Consumer<Bundle> consumer);

  /**
   * Gives the current rows to the iteration's consumer, before the step scans them or as it does.
   */
  default void output(Consumer<Bundle> consumer) {
    scan(consumer);
  }

  /**
   * A world that is still going on, if the rounds have become so many or so large that they may
   * never end.
   */
  default OptionalInt suspectWorld() {
    return OptionalInt.empty();
  }

  /**
   * Drops the current rows that have no successors, once they have been output. Tells whether any
   * are left.
   */
  default boolean dropFinished(int round) {
    return true;
  }

  /** A round as a message names it. */
  default String describe(int round) {
    return "round " + round + " of the recursive query";
  }
}
