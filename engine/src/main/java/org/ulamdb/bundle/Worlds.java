package org.ulamdb.bundle;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The worlds in which a bundle's row exists: their numbers, from 0, in increasing order.
 *
 * <p>This is MCDB's isPresent, as a list and not as a bit mask. Vectors hold values for these
 * worlds only, so a kernel is a dense loop, its cost follows the worlds that hold the row, and it
 * cannot fail in a world that lacks it.
 */
public final class Worlds {
  private int[] numbers = new int[0];
  private int size;

  public static Worlds range(int first, int count) {
    Worlds worlds = new Worlds();
    int[] numbers = worlds.write(count);
    for (int i = 0; i < count; i++) {
      numbers[i] = first + i;
    }
    return worlds;
  }

  public int size() {
    return size;
  }

  public int get(int position) {
    return numbers[position];
  }

  /** The backing array, of which the first {@link #size()} entries count. */
  public int[] numbers() {
    return numbers;
  }

  /** Whether no world is missing between the first and the last. */
  public boolean isContiguous() {
    return size == 0 || numbers[size - 1] - numbers[0] == size - 1;
  }

  /** Whether another list has just these worlds. */
  public boolean hasSame(Worlds other) {
    return Arrays.equals(numbers, 0, size, other.numbers, 0, other.size);
  }

  /** Becomes a copy of another list. */
  public void copyFrom(Worlds other) {
    System.arraycopy(other.numbers, 0, write(other.size), 0, other.size);
  }

  /** Sets the size and returns the array to fill. Entries survive unless the array must grow. */
  public int[] write(int count) {
    if (numbers.length < count) {
      numbers = new int[count];
    }
    size = count;
    return numbers;
  }

  /** Becomes the worlds at the first {@code count} of {@code positions} in {@code source}. */
  public void gather(Worlds source, int[] positions, int count) {
    int[] from = source.numbers;
    int[] to = write(count);
    for (int i = 0; i < count; i++) {
      to[i] = from[positions[i]];
    }
  }

  /** The start and the end of each run of consecutive worlds. */
  public int[] runs() {
    if (isContiguous()) {
      return size == 0 ? new int[0] : new int[] {numbers[0], numbers[0] + size};
    }
    int[] runs = new int[2 * Math.min(size, numbers[size - 1] - numbers[0] + 2 - size)];
    int length = 0;
    for (int i = 0; i < size; ) {
      runs[length++] = numbers[i];
      i = endOfRun(i);
      runs[length++] = numbers[i - 1] + 1;
    }
    return Arrays.copyOf(runs, length);
  }

  /** The position after the run that starts at one. It strides, as the runs may be long. */
  private int endOfRun(int start) {
    int last = start;
    for (int stride = 1; stride > 0; ) {
      boolean inRun = last + stride < size && numbers[last + stride] - numbers[last] == stride;
      last += inRun ? stride : 0;
      stride = inRun ? 2 * stride : stride / 2;
    }
    return last + 1;
  }

  /** Sets their bits, counted from an origin, and returns how many were not set before. */
  public int markIn(BitSet marked, int origin) {
    int before = marked.cardinality();
    for (int i = 0; i < size; ) {
      int from = numbers[i] - origin;
      i = endOfRun(i);
      marked.set(from, numbers[i - 1] + 1 - origin);
    }
    return marked.cardinality() - before;
  }

  public Worlds copy() {
    Worlds copy = new Worlds();
    copy.copyFrom(this);
    return copy;
  }
}
