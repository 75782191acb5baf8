package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The accumulator of COUNT. A long range of slots is counted at its two ends only, in a difference
 * array.
 */
final class CountAccumulator extends MergeableAccumulator {
  private static final int LONG_RANGE = 16;

  private final MemoryAccount memory;
  private long[] counts = {};

  /** What long ranges add to each slot, as the difference from the slot before. */
  private long[] steps = {};

  private boolean hasSteps;

  CountAccumulator(MemoryAccount memory) {
    this.memory = memory;
  }

  @Override
  public void grow(int slots) {
    counts = memory.grow(counts, slots);
  }

  @Override
  public void clear(int slot) {
    counts[slot] -= get(slot);
  }

  @Override
  public void clearAll(int slots) {
    applySteps();
    Arrays.fill(counts, 0, slots, 0);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    counts[slot]++;
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments.length > 0 && arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
    } else if (count < LONG_RANGE) {
      for (int i = 0; i < count; i++) {
        counts[first + i]++;
      }
    } else {
      steps = memory.grow(steps, first + count + 1L);
      steps[first]++;
      steps[first + count]--;
      hasSteps = true;
    }
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    if (arguments.length > 0 && arguments[0].hasNulls()) {
      super.addEach(slots, arguments, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      counts[slots[i]]++;
    }
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    CountAccumulator other = (CountAccumulator) later;
    counts[slot] += other.get(laterSlot);
  }

  @Override
  public void finish(int slot, ColumnVector result, int position) {
    result.longs()[position] = get(slot);
  }

  @Override
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    applySteps();
    long[] values = result.longs();
    for (int i = 0; i < count; i++) {
      values[i] = counts[slots[i]];
    }
  }

  long get(int slot) {
    applySteps();
    return counts[slot];
  }

  /** Whether none of some slots is without rows. */
  boolean allHaveRows(int[] slots, int count) {
    applySteps();
    long lacking = 0;
    for (int i = 0; i < count; i++) {
      lacking |= counts[slots[i]] - 1;
    }
    return lacking >= 0;
  }

  private void applySteps() {
    if (!hasSteps) {
      return;
    }
    long level = 0;
    for (int slot = 0; slot < Math.min(steps.length, counts.length); slot++) {
      level += steps[slot];
      counts[slot] += level;
    }
    Arrays.fill(steps, 0);
    hasSteps = false;
  }
}
