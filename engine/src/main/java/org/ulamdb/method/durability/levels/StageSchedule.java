package org.ulamdb.method.durability.levels;

import java.io.Serializable;

/**
 * The schedule of the times at which paths are split and pruned. The first stages are short,
 * because an event that grows less likely with time, as ruin does, is decided in them.
 *
 * @param length the number of steps in the later stages
 */
record StageSchedule(int length) implements Serializable {
  /** A stage is at most this part of the time before it. */
  private static final int GROWTH = 8;

  /** The start of the stage after the one that starts at a time. The first starts at 0. */
  long after(int time) {
    return (long) time + Math.min(length, 1 + time / GROWTH);
  }
}
