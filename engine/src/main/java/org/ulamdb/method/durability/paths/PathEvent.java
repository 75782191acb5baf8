package org.ulamdb.method.durability.paths;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.process.PathFormula;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * A condition on the paths of a process, shared by all rows of a FOR EACH. A path that meets it is
 * a hit. The formulas' inputs are those of a STEP, with the hidden state too, followed by the loop
 * row.
 *
 * @param throughout whether the condition must hold at every step, and not just at some
 * @param guides scores of how near a state is to the condition: the user's guide first, if there is
 *     one, and then one for each alternative of the condition
 * @param hasBinaryGuide whether some guide only says if a test holds, and not how near it is to
 *     holding
 * @param shown gives the rows of a path's state that its user sees
 * @param stateRows the number of those, by which a step is that much more work
 */
public record PathEvent(
    StochasticProcess process,
    boolean throughout,
    Supplier<PathFormula> condition,
    List<Guide> guides,
    boolean hasBinaryGuide,
    ShownRows shown,
    int stateRows) {
  /** Reads a path's state as its user knows it. */
  @FunctionalInterface
  public interface ShownRows {
    /** The rows of the path at a position, as constants of their own. */
    List<ColumnVector[]> of(ColumnVector[] state, int position);
  }

  /**
   * A measure of how near a state is to meeting a condition.
   *
   * @param margins gives DOUBLE values, larger for nearer. If there are several, the condition
   *     needs all of them to reach zero.
   */
  public record Guide(Supplier<PathFormula> margins, int count) implements Serializable {}
}
