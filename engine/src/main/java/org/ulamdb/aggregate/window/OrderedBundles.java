package org.ulamdb.aggregate.window;

import org.ulamdb.bundle.ColumnVector;

/**
 * The rows of a window's partition as bundles, when their order is the same in all worlds. Vectors
 * run over a row's worlds, and each world has a lane: a number below {@link #lanes}.
 */
public interface OrderedBundles {
  int lanes();

  /** Whether every row is in all lanes. If not, no frame depends on the rows that a world lacks. */
  boolean isFull();

  /** The number of a row's worlds. */
  int size(int row);

  /** The lanes of a row's worlds, valid until the next call. */
  int[] lanesOf(int row);

  /** A row's arguments, valid until the next call. */
  ColumnVector[] arguments(int row);

  /** Keeps a copy of a row's result. */
  void put(int row, ColumnVector values);
}
