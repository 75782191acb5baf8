package org.ulamdb.aggregate;

import java.util.function.IntConsumer;
import org.ulamdb.bundle.ColumnVector;

/**
 * The running state of one aggregate call for many groups, in numbered slots: a slot for each group
 * in each world. One thread uses it. A row with a NULL argument is skipped.
 *
 * <p>A slot's result depends only on its rows and their order, never on the method that added them.
 */
public abstract class Accumulator {
  private int[] range = {0};

  Accumulator() {}

  /** Makes room for the slots below {@code slots}. New ones have no rows. */
  public abstract void grow(int slots);

  /** Forgets a slot's rows. */
  public abstract void clear(int slot);

  /** Adds a row that has no NULL. */
  abstract void update(int slot, ColumnVector[] arguments, int position);

  /** Writes a slot's result to a position that is not yet NULL. More rows may follow. */
  public abstract void finish(int slot, ColumnVector result, int position);

  /** Adds one row. */
  public final void add(int slot, ColumnVector[] arguments, int position) {
    for (ColumnVector argument : arguments) {
      if (argument.isNull(position)) {
        return;
      }
    }
    update(slot, arguments, position);
  }

  /** Adds the row at each position i to slot {@code first + i}. */
  public void addRange(int first, ColumnVector[] arguments, int count) {
    for (int i = 0; i < count; i++) {
      add(first + i, arguments, i);
    }
  }

  /** Adds the row at each position i to {@code slots[i]}. */
  public void addEach(int[] slots, ColumnVector[] arguments, int count) {
    for (int i = 0; i < count; i++) {
      add(slots[i], arguments, i);
    }
  }

  /**
   * Writes the result of {@code slots[i]} to each position i of a vector that is reset.
   *
   * @param poll is told of long work, in steps, and throws if the query has been stopped
   */
  public void finishEach(int[] slots, int count, ColumnVector result, IntConsumer poll) {
    for (int i = 0; i < count; i++) {
      finish(slots[i], result, i);
    }
  }

  /** The same for slot {@code first + i}. */
  public void finishRange(int first, int count, ColumnVector result, IntConsumer poll) {
    finishEach(range(first, count), count, result, poll);
  }

  /** Some consecutive slots, in an array that the next call reuses. */
  final int[] range(int first, int count) {
    if (range.length < count || range[0] != first) {
      range = range.length < count ? new int[count] : range;
      for (int i = 0; i < range.length; i++) {
        range[i] = first + i;
      }
    }
    return range;
  }

  /** Forgets the rows of the slots below {@code slots}. */
  public void clearAll(int slots) {
    for (int slot = 0; slot < slots; slot++) {
      clear(slot);
    }
  }

  /** What turns a position into an index of a vector's array by a bitwise AND. */
  static int indexMask(ColumnVector vector) {
    return vector.isConstant() ? 0 : -1;
  }
}
