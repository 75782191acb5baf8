package org.ulamdb.aggregate.window;

import java.util.function.IntConsumer;
import org.ulamdb.aggregate.Accumulator;
import org.ulamdb.bundle.ColumnVector;

/**
 * The rows of a partition as an aggregate over frames takes them: in one world, or in many at once.
 */
sealed interface FrameRows {
  /** The number of an accumulator's slots that they use. */
  int lanes();

  void add(Accumulator state, int row);

  /** Writes a row's result. */
  void finish(Accumulator state, int row);

  /** The same, if the state is as it was for the row that was written before. */
  void repeat(Accumulator state, int row, int previous);

  /** Vectors over the rows of one world. */
  record InOneWorld(ColumnVector[] arguments, ColumnVector result) implements FrameRows {
    @Override
    public int lanes() {
      return 1;
    }

    @Override
    public void add(Accumulator state, int row) {
      state.add(0, arguments, row);
    }

    @Override
    public void finish(Accumulator state, int row) {
      state.finish(0, result, row);
    }

    @Override
    public void repeat(Accumulator state, int row, int previous) {
      result.set(row, result, previous);
    }
  }

  /** Bundles, with a vector of the result's type to work in. */
  record InAllWorlds(OrderedBundles rows, ColumnVector buffer, IntConsumer poll)
      implements FrameRows {
    @Override
    public int lanes() {
      return rows.lanes();
    }

    @Override
    public void add(Accumulator state, int row) {
      int size = rows.size(row);
      poll.accept(size);
      if (size == lanes()) {
        state.addRange(0, rows.arguments(row), size);
      } else {
        state.addEach(rows.lanesOf(row), rows.arguments(row), size);
      }
    }

    @Override
    public void finish(Accumulator state, int row) {
      int size = rows.size(row);
      if (size == lanes()) {
        state.finishRange(0, size, buffer.reset(size), poll);
      } else {
        state.finishEach(rows.lanesOf(row), size, buffer.reset(size), poll);
      }
      rows.put(row, buffer);
    }

    @Override
    public void repeat(Accumulator state, int row, int previous) {
      if (rows.isFull()) {
        rows.put(row, buffer);
      } else {
        finish(state, row);
      }
    }
  }
}
