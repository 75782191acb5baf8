package org.ulamdb.aggregate;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.ValueOrder;

/**
 * Hoare's selection of an order statistic, without branches on the values. Each round copies the
 * values below a pivot to the front of a buffer and those above it to the back, so that values
 * equal to it drop out. The pivot is taken from a small sample, at the place of the wanted rank.
 *
 * <p>Worlds are alike, so an answer most likely lies among those of the worlds before. As in Floyd
 * and Rivest's method, one pass therefore keeps only the values in that bracket.
 */
final class Quickselect {
  private static final int SAMPLE = 9;

  /** With fewer values, the median of three is pivot enough. */
  private static final int SAMPLED_FROM = 128;

  private static final int BRACKETED_FROM = 32;

  private final MemoryAccount memory;
  private final long[] sample = new long[SAMPLE];
  private final long[][] buffers = new long[2][0];
  private long value;
  private long next;

  // The bracket: the least and the greatest of the answers so far.
  private long low = Long.MAX_VALUE;
  private long high = Long.MIN_VALUE;
  private long[] bracketed = {};

  // What the last round left: the ends of the values below the pivot, and the start of those above.
  private int belowEnd;
  private int aboveStart;

  Quickselect(MemoryAccount memory) {
    this.memory = memory;
  }

  /** The value that has the rank. */
  long value() {
    return value;
  }

  /** The value that has the rank after it, if there is one. */
  long next() {
    return next;
  }

  /** Finds the value with a rank, from 0, among the first {@code count}. They are not moved. */
  void run(long[] values, int count, int rank) {
    if (count < BRACKETED_FROM || low > high || !selectInBracket(values, count, rank)) {
      select(values, count, rank);
    }
    low = Math.min(low, value);
    high = Math.max(high, rank + 1 < count ? next : value);
  }

  /** Starts on values that are unlike those so far. */
  void forget() {
    low = Long.MAX_VALUE;
    high = Long.MIN_VALUE;
  }

  private boolean selectInBracket(long[] values, int count, int rank) {
    long[] kept = memory.grow(bracketed, count);
    bracketed = kept;
    int below = 0;
    int inside = 0;
    for (int i = 0; i < count; i++) {
      long each = values[i];
      long isBelow = ValueOrder.lessMask(each, low);
      kept[inside] = each;
      below -= (int) isBelow;
      inside += 1 + (int) (isBelow | ValueOrder.lessMask(high, each));
    }
    if (rank < below || Math.min(rank + 1, count - 1) >= below + inside) {
      return false;
    }
    select(kept, inside, rank - below);
    return true;
  }

  private void select(long[] values, int count, int rank) {
    long[] source = values;
    int from = 0;
    int to = count;
    next = Long.MAX_VALUE;
    for (int round = 0; ; round++) {
      long[] target = memory.grow(buffers[round & 1], count);
      buffers[round & 1] = target;
      long pivot = pivot(source, from, to, rank);
      partition(source, target, from, to, pivot);
      if (rank < belowEnd) {
        to = belowEnd;
        next = pivot;
      } else if (rank >= aboveStart) {
        from = aboveStart;
      } else {
        value = pivot;
        next = rank + 1 < aboveStart ? pivot : least(target, aboveStart, to, next);
        return;
      }
      source = target;
    }
  }

  private void partition(long[] source, long[] target, int from, int to, long pivot) {
    int front = from;
    int back = to - 1;
    // The pivot is among the values, so the two ends never cross.
    for (int i = from; i < to; i++) {
      long each = source[i];
      target[front] = each;
      target[back] = each;
      front -= (int) ValueOrder.lessMask(each, pivot);
      back += (int) ValueOrder.lessMask(pivot, each);
    }
    belowEnd = front;
    aboveStart = back + 1;
  }

  /** No order of the values is bad for a sample that is drawn at random. */
  private long pivot(long[] values, int from, int to, int rank) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int count = to - from;
    if (count < SAMPLED_FROM) {
      long a = values[from];
      long b = values[from + count / 2];
      long c = values[to - 1];
      return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
    for (int i = 0; i < SAMPLE; i++) {
      sample[i] = values[from + random.nextInt(count)];
    }
    Arrays.sort(sample);
    return sample[(int) ((long) (rank - from) * SAMPLE / count)];
  }

  private static long least(long[] values, int from, int to, long bound) {
    long least = bound;
    for (int i = from; i < to; i++) {
      least = Math.min(least, values[i]);
    }
    return least;
  }
}
