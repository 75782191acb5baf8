package org.ulamdb.exec.join;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;

/**
 * A probe of a lookup join's index: it finds the matching ordinary rows, or partners, for each
 * world of a bundle. One thread uses it.
 */
@FunctionalInterface
interface IndexProbe {
  /**
   * Gives the partners in layers. A layer has at most one for each position, and a position gets
   * its partners in the order of their rows.
   *
   * @param values the bundle's operands of the join's condition, at {@code count} positions
   */
  void find(ColumnVector[] values, int count, Layers layers);

  /** Takes the layers. */
  @FunctionalInterface
  interface Layers {
    /** Takes some positions, at least one, and side by side with them the partners' rows. */
    void accept(SelectionVector positions, int[] rows);
  }
}
