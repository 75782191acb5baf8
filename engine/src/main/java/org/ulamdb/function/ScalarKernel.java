package org.ulamdb.function;

import org.ulamdb.bundle.ColumnVector;

/**
 * The vectorised implementation of a scalar function, over the worlds of a bundle. One thread uses
 * it, so it may keep buffers.
 */
@FunctionalInterface
public interface ScalarKernel {
  /**
   * Resets {@code result} and writes {@code count} values to it. Any argument may be constant or
   * hold NULLs. A kernel never fails on the value under a NULL.
   */
  void apply(ColumnVector[] arguments, int count, ColumnVector result);
}
