package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * The accumulator of COUNT. Rows that come for one range of slots again and again are counted once
 * for the range. Then it goes to a difference array, which has only its two ends.
 */
final class CountAccumulator extends MergeableAccumulator {
  private static final int LONG_RANGE = 16;

  private final MemoryAccount memory;
  private long[] counts = {};

  /** What long ranges add to each slot, as the difference from the slot before. */
  private long[] steps = {};

  private boolean hasSteps;

  // The last long range, and its rows that are in neither array.
  private int rangeFirst;
  private int rangeCount;
  private long rangeRows;

  /** Whether those are all the rows. */
  private boolean onlyRange = true;

  CountAccumulator(MemoryAccount memory) {
    this.memory = memory;
  }

  @Override
  public void grow(int slots) {
    counts = memory.grow(counts, slots);
  }

  @Override
  public void clear(int slot) {
    applySteps();
    counts[slot] = 0;
  }

  @Override
  public void clearAll(int slots) {
    if (onlyRange && rangeFirst + rangeCount <= slots) {
      rangeRows = 0;
      return;
    }
    applySteps();
    Arrays.fill(counts, 0, slots, 0);
  }

  @Override
  void update(int slot, ColumnVector[] arguments, int position) {
    counts[slot]++;
    onlyRange = false;
  }

  @Override
  public void addRange(int first, ColumnVector[] arguments, int count) {
    if (arguments.length > 0 && arguments[0].hasNulls()) {
      super.addRange(first, arguments, count);
    } else if (count < LONG_RANGE) {
      onlyRange = false;
      for (int i = 0; i < count; i++) {
        counts[first + i]++;
      }
    } else {
      addToRange(first, count, 1);
    }
  }

  private void addToRange(int first, int count, long rows) {
    if (first != rangeFirst || count != rangeCount) {
      endRange();
      rangeFirst = first;
      rangeCount = count;
    }
    rangeRows += rows;
  }

  private void endRange() {
    if (rangeRows > 0) {
      steps = memory.grow(steps, rangeFirst + rangeCount + 1L);
      steps[rangeFirst] += rangeRows;
      steps[rangeFirst + rangeCount] -= rangeRows;
      rangeRows = 0;
      hasSteps = true;
      onlyRange = false;
    }
  }

  /** The number of rows that each of some slots has, if it is known to be the same, and else 0. */
  long commonCount(int first, int count) {
    return onlyRange && first == rangeFirst && count == rangeCount ? rangeRows : 0;
  }

  @Override
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    if (arguments.length > 0 && arguments[0].hasNulls()) {
      super.addEach(slots, arguments, count);
      return;
    }
    onlyRange = false;
    for (int i = 0; i < count; i++) {
      counts[slots[i]]++;
    }
  }

  @Override
  public void merge(int slot, MergeableAccumulator later, int laterSlot) {
    CountAccumulator other = (CountAccumulator) later;
    counts[slot] += other.get(laterSlot);
    onlyRange = false;
  }

  @Override
  public void mergeAll(MergeableAccumulator later, int slots) {
    CountAccumulator other = (CountAccumulator) later;
    if (other.commonCount(0, slots) > 0) {
      addToRange(0, slots, other.rangeRows);
    } else if (!other.onlyRange || other.rangeRows > 0) {
      super.mergeAll(later, slots);
    }
  }

  @Override
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    if (commonCount(first, count) > 0) {
      Arrays.fill(result.longs(), 0, count, rangeRows);
    } else {
      applySteps();
      System.arraycopy(counts, first, result.longs(), 0, count);
    }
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
    endRange();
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
