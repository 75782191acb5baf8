package org.ulamdb.method.worlds;

import java.util.Optional;
import java.util.function.Supplier;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.WorldCount.ToPrecision;

/** What MONTECARLO(ERROR e) governs: the figures whose intervals must be narrow enough. */
interface PrecisionCriterion {

  /** The figure that is farthest from its goal. There is none if the query has given no row. */
  Optional<Need> worst();

  /**
   * What a figure lacks.
   *
   * @param growth the factor by which the worlds must grow: at most 1 if they are enough
   * @param figure its name, with its keys
   * @param diagnosis the rest of a sentence about it, and what to do
   */
  record Need(double growth, Supplier<String> figure, Supplier<String> diagnosis) {
    static final String REMEDY = " Raise MAX_ITERATIONS or allow a larger error.";

    /** Of two that lack as much, the first by name, so that the threads' order does not show. */
    Need orWorse(Need other) {
      if (growth != other.growth || growth <= 1) {
        return growth >= other.growth ? this : other;
      }
      return figure.get().compareTo(other.figure.get()) <= 0 ? this : other;
    }

    /** The need of a figure whose interval reaches some way from its value. */
    static Need of(
        Supplier<String> figure, double value, double margin, ToPrecision goal, int worlds) {
      double ratio = margin == 0 ? 0 : margin / goal.allowedAt(value);
      return new Need(
          ratio * ratio, figure, () -> diagnosis(value, margin, goal, ratio * ratio * worlds));
    }

    static String diagnosis(double value, double margin, ToPrecision goal, double worldsNeeded) {
      String estimate = " is " + MessageNumbers.number(value);
      if (Double.isInfinite(margin)) {
        return estimate + ", but too few worlds lie beyond it to bound it." + REMEDY;
      }
      estimate += " ± " + MessageNumbers.roughly(margin);
      if (!goal.absolute() && Math.abs(value) <= margin) {
        return estimate
            + ", and no relative error can be met for a figure of 0. Give the error in the measure's"
            + " unit, as in MONTECARLO(ERROR 0.01 ABSOLUTE).";
      }
      return estimate
          + ", and needs about "
          + MessageNumbers.roughly(worldsNeeded)
          + " worlds."
          + REMEDY;
    }
  }
}
