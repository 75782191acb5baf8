package org.ulamdb.aggregate.window;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/**
 * A window function over one partition in one world. One thread uses it, so it may keep buffers.
 */
@FunctionalInterface
public interface WindowKernel {
  /** Writes a value for each row to {@code result}, which is reset. Vectors run over the rows. */
  void apply(WindowPartition partition, ColumnVector[] arguments, ColumnVector result);

  /** Makes kernels. One ignores the options that mean nothing to it. */
  @FunctionalInterface
  interface Factory {
    WindowKernel create(boolean distinct, boolean ignoreNulls, MemoryAccount memory);
  }
}
