package org.ulamdb.method.worlds;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Consumer;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.WorldCount.ToPrecision;
import org.ulamdb.method.worlds.PrecisionCriterion.Need;

/**
 * A sequential stopping rule, which adds worlds until a {@link PrecisionCriterion} is met: the
 * double sampling of MCDB's section 12.2, repeated.
 */
final class SequentialStoppingRule {
  private static final int PILOT_WORLDS = 1_000;
  private static final int STRATIFIED_PILOT_WORLDS = 1_024;

  /** So many worlds must pass before "it never varies" or "it never occurs" is believed. */
  private static final int WORLDS_TO_RULE_OUT = 100_000;

  /** Aiming a little high usually saves a round. */
  private static final double OVERSHOOT = 1.05;

  /** A small sample may overstate the need by far, so a round grows by this factor at most. */
  private static final int MAX_GROWTH = 10;

  /**
   * Totals are rounded to two digits, so that the last bits of the running moments, which depend on
   * the threads' timing, do not change the number of worlds.
   */
  private static final MathContext ROUND_TOTAL = new MathContext(2, RoundingMode.CEILING);

  private SequentialStoppingRule() {}

  static void run(
      SampleCollector collector,
      ToPrecision goal,
      PrecisionCriterion criterion,
      Consumer<String> warnings) {
    boolean stratified = !collector.design().isIndependent();
    collector.extendTo(
        Math.min(stratified ? STRATIFIED_PILOT_WORLDS : PILOT_WORLDS, goal.maxWorlds()));
    while (true) {
      Optional<Need> worst = criterion.worst();
      double growth = worst.map(Need::growth).orElseGet(() -> growthToRuleOut(collector, goal));
      if (growth <= 1) {
        return;
      }
      if (collector.worlds() == goal.maxWorlds()) {
        worst.ifPresent(need -> warnings.accept(shortOfGoal(need, goal)));
        return;
      }
      long total =
          stratified
              ? nextStratified(collector.worlds(), growth)
              : next(collector.worlds(), growth);
      collector.extendTo((int) Math.min(total, goal.maxWorlds()));
    }
  }

  private static long next(int worlds, double growth) {
    return BigDecimal.valueOf(worlds * Math.min(growth * OVERSHOOT, MAX_GROWTH))
        .round(ROUND_TOTAL)
        .longValue();
  }

  /** Strata are even at powers of two. Their variance may fall as the square of the worlds does. */
  private static long nextStratified(int worlds, double growth) {
    return worlds * Long.highestOneBit((long) Math.min(MAX_GROWTH, 2 * Math.sqrt(growth)));
  }

  static double growthToRuleOut(SampleCollector collector, ToPrecision goal) {
    return (double) Math.min(WORLDS_TO_RULE_OUT, goal.maxWorlds()) / collector.worlds();
  }

  private static String shortOfGoal(Need need, ToPrecision goal) {
    return "MAX_ITERATIONS ended the run at "
        + MessageNumbers.count(goal.maxWorlds(), "world")
        + ", before ERROR "
        + MessageNumbers.number(goal.error())
        + " was reached: "
        + need.figure().get()
        + need.diagnosis().get();
  }
}
