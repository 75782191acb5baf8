package org.ulamdb.spi;

import org.jspecify.annotations.Nullable;

/**
 * A user's VG function. The class must be public and have a public constructor without arguments.
 * Each thread gets an instance of its own.
 *
 * <p>The engine may generate a world many times, in any order and on any thread, and relies on
 * getting the same rows. So they must depend only on the arguments and the {@link RandomSource}.
 */
public interface VgPlugin {
  /** Declares the inputs and the output columns. */
  VgSignature signature();

  /**
   * Checks the arguments, and does the work that worlds with these arguments can share. It is not
   * called when a scalar argument is NULL or a table is empty.
   *
   * @throws IllegalArgumentException to refuse them; the user sees its message and the row
   */
  Sampler prepare(VgArguments arguments);

  /** Generates the rows of one world. */
  @FunctionalInterface
  interface Sampler {
    void sample(RandomSource random, Output output);
  }

  /** Takes the rows of one world. */
  interface Output {
    /** Adds a row, with a value or null for each output column, in the order declared. */
    void add(@Nullable Object... values);
  }
}
