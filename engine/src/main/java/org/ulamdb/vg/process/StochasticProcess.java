package org.ulamdb.vg.process;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;

/**
 * A discrete-time stochastic process, resolved for the types of its arguments. The state of a block
 * of paths is a vector for each state column, so a path is copied by copying a position.
 */
public interface StochasticProcess {
  /** The state columns that queries see. */
  List<ColumnSchema> columns();

  /** The types of all state columns: those that queries see, and then any hidden ones. */
  List<DataType> stateTypes();

  /** Makes the buffers for one thread, which takes all its randomness from a source. */
  Stepper stepper(RandomNumberSource source);

  /**
   * Moves blocks of paths. What a path gets is a pure function of the key, its world's number, its
   * arguments and its state. Each call needs a key of its own.
   *
   * <p>The vectors that a call returns may be constants, or the ones it was given. They are valid
   * until the next call, and so must be copied before they are passed to it.
   */
  interface Stepper {
    /** The state before the first step. The arguments are in the order of the parameters. */
    ColumnVector[] start(long key, Worlds worlds, ColumnVector[] arguments);

    /** The state after a step, of which the first has the number 1. The old state is used up. */
    ColumnVector[] step(
        long key, int step, Worlds worlds, ColumnVector[] arguments, ColumnVector[] state);

    /** Gives a position that was copied from another its own of any object that a step changes. */
    default void separate(ColumnVector[] state, int position) {}
  }

  /** Copies what a stepper returned into vectors that are not constant. */
  static void keep(ColumnVector[] returned, ColumnVector[] state, int count) {
    for (int i = 0; i < state.length; i++) {
      state[i].reset(count).setRange(0, returned[i], 0, count);
    }
  }
}
