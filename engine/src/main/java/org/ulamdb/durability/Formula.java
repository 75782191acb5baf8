package org.ulamdb.durability;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;

/** A query that gives one row for each path of a block, with its buffers for one thread. */
@FunctionalInterface
public interface Formula {
  /**
   * The row's columns, valid until the next call.
   *
   * @param inputs the constant key of all that is drawn, and then what the query can refer to
   */
  Vector[] evaluate(Bundle inputs);
}
