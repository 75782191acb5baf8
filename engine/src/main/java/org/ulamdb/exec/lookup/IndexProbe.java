package org.ulamdb.exec.lookup;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.SelectionVector;

/**
 * A probe of a lookup join's index: it finds the matching rows of the table, or partners, for each
 * world of a bundle. One thread uses it.
 */
@FunctionalInterface
interface IndexProbe {
  /**
   * Gives the partners in layers. A layer has at most one for each position, and the order of a
   * position's partners depends on the table alone.
   *
   * @param count the number of the row's positions to look up
   */
  void find(Bundle row, int count, Layers layers);

  /** Takes the layers. */
  @FunctionalInterface
  interface Layers {
    /** Takes some positions, at least one, and side by side with them the partners' rows. */
    void accept(SelectionVector positions, int[] rows);
  }
}
