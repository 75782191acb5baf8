package org.ulamdb.spi;

import org.jspecify.annotations.Nullable;

/**
 * A user's process: a simulation that the engine can start, step and copy, but not look into. The
 * class must be public and have a public constructor without arguments.
 *
 * <p>A path must depend only on the arguments and the {@link RandomSource} of each call. Randomness
 * that is drawn early and kept for later steps is shared by a path's copies, which is correct but
 * makes splitting less effective.
 */
public interface ProcessPlugin {
  /**
   * Declares the parameters and, as outputs, the state columns that queries see. Finish it with
   * {@link VgSignature.Builder#oneRow}. A process takes no tables.
   */
  VgSignature signature();

  /**
   * Makes the state before the first step. It is not called when an argument is NULL, and the state
   * columns are then NULL too.
   *
   * @throws IllegalArgumentException to refuse the arguments; the user sees its message
   */
  State start(VgArguments arguments, RandomSource random);

  /** Where one path stands. One thread uses it at a time. */
  interface State {
    /** Moves on by a step. The first has the number 1. Do not keep the source. */
    void step(int step, RandomSource random);

    /** A state that is equal to this one, and shares nothing with it that a step changes. */
    State copy();

    /** The value of a state column, counted from 0 in the order declared, or null for NULL. */
    @Nullable Object get(int column);
  }
}
