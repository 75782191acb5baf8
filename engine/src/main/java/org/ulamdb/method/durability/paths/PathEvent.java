package org.ulamdb.method.durability.paths;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.process.PathFormula;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * A condition on the paths of a process, shared by all rows of a FOR EACH. A path that meets it is
 * a hit. The formulas' inputs are those of a STEP, followed by the loop row.
 *
 * @param throughout whether the condition must hold at every step, and not just at some
 * @param guides scores of how near a state is to the condition: the user's guide first, if there is
 *     one, and then one for each alternative of the condition
 * @param hasBinaryGuide whether some guide only says if a test holds, and not how near it is to
 *     holding
 */
public record PathEvent(
    StochasticProcess process,
    boolean throughout,
    Supplier<PathFormula> condition,
    List<Guide> guides,
    boolean hasBinaryGuide) {

  /**
   * A measure of how near a state is to meeting a condition.
   *
   * @param margins gives DOUBLE values, larger for nearer. If there are several, the condition
   *     needs all of them to reach zero.
   */
  public record Guide(Supplier<PathFormula> margins, int count) implements Serializable {}
}
