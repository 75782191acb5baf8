package org.ulamdb.aggregate.window;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * A window function over one partition, in one world or in many. One thread uses it, so it may keep
 * buffers.
 */
@FunctionalInterface
public interface WindowKernel {
  /** Writes a value for each row to {@code result}, which is reset. Vectors run over the rows. */
  void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result);

  /**
   * Gives the same values for all worlds at once, if it can, and tells whether it did.
   *
   * @param buffer a vector of the result's type
   */
  default boolean applyToBundles(
      WindowPartition partition, OrderedBundles rows, ColumnVector buffer) {
    return false;
  }

  /** Makes kernels. One ignores the options that mean nothing to it. */
  @FunctionalInterface
  interface Factory {
    WindowKernel create(boolean distinct, boolean ignoreNulls, MemoryAccount memory);
  }
}
