package org.ulamdb.aggregate;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/** An accumulator whose state is a few doubles, all 0 at first. The first counts the rows. */
abstract class DoubleStateAccumulator extends MergeableAccumulator {
  private final MemoryAccount memory;
  private final double[] part;
  final int width;

  /** A slot's state starts at its number times the width. */
  double[] states = {};

  DoubleStateAccumulator(int width, MemoryAccount memory) {
    this.width = width;
    part = new double[width];
    this.memory = memory;
  }

  @Override
  public final void grow(int slots) {
    states = memory.grow(states, (long) slots * width);
  }

  @Override
  public final void clear(int slot) {
    Arrays.fill(states, slot * width, (slot + 1) * width, 0);
  }

  @Override
  public final void clearAll(int slots) {
    Arrays.fill(states, 0, slots * width, 0);
  }

  @Override
  public final void finish(int slot, ColumnVector result, int position) {
    int start = slot * width;
    if (states[start] > 0 && isDefined(start)) {
      result.doubles()[position] = value(start);
    } else {
      result.setNull(position);
    }
  }

  @Override
  public final void merge(int slot, MergeableAccumulator later, int laterSlot) {
    System.arraycopy(((DoubleStateAccumulator) later).states, laterSlot * width, part, 0, width);
    include(slot, part);
  }

  /** Adds the rows of a state to a slot's. Either may have none. */
  final void include(int slot, double[] state) {
    if (states[slot * width] == 0) {
      System.arraycopy(state, 0, states, slot * width, width);
    } else if (state[0] > 0) {
      merge(slot * width, state);
    }
  }

  /** Adds the rows of another state to those of one here. Each has at least one. */
  abstract void merge(int start, double[] other);

  /** Whether a state with at least one row has a result other than NULL. */
  abstract boolean isDefined(int start);

  abstract double value(int start);
}
