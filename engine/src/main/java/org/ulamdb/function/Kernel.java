package org.ulamdb.function;

import org.ulamdb.bundle.Vector;

/**
 * The vectorised implementation of a scalar function, over the worlds of a bundle. One thread uses
 * it, so it may keep buffers.
 */
@FunctionalInterface
public interface Kernel {
  /**
   * Resets {@code result} and writes {@code count} values to it. Any argument may be constant or
   * hold NULLs. A kernel never fails on the value under a NULL.
   */
  void apply(Vector[] arguments, int count, Vector result);
}
