package org.ulamdb.method.worlds;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.WorldCount.ToPrecision;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * A sequential stopping rule, which adds worlds until every mean's confidence interval is narrow
 * enough: the double sampling of MCDB's section 12.2, repeated. A narrow interval counts only if
 * enough values stand behind its variance.
 */
final class SequentialStoppingRule {
  private static final int PILOT_WORLDS = 1_000;

  /** So many worlds must pass before "it never varies" or "it never occurs" is believed. */
  private static final int WORLDS_TO_RULE_OUT = 100_000;

  private static final int MIN_VALUES = 30;
  private static final int MIN_EFFECTIVE_VALUES = 10;

  /** Aiming a little high usually saves a round. */
  private static final double OVERSHOOT = 1.05;

  /** A small sample may overstate the need by far, so a round grows by this factor at most. */
  private static final int MAX_GROWTH = 10;

  /**
   * Totals are rounded to two digits, so that the last bits of the running moments, which depend on
   * the threads' timing, do not change the number of worlds.
   */
  private static final MathContext ROUND_TOTAL = new MathContext(2, RoundingMode.CEILING);

  private final SampleCollector collector;
  private final ToPrecision goal;
  private final ConfidenceLevel confidence;

  /**
   * One of the means that must be precise.
   *
   * @param name what it is, for a message
   * @param isShare whether its values are known to be 0 or 1
   */
  private record Mean(String name, GroupKey key, SampleMoments moments, boolean isShare) {}

  SequentialStoppingRule(SampleCollector collector, ToPrecision goal, ConfidenceLevel confidence) {
    this.collector = collector;
    this.goal = goal;
    this.confidence = confidence;
  }

  void run(Consumer<String> warnings) {
    collector.extendTo(Math.min(PILOT_WORLDS, goal.maxWorlds()));
    while (true) {
      Optional<Mean> worst = means().max(Comparator.comparingDouble(this::growthNeeded));
      double growth = worst.map(this::growthNeeded).orElseGet(this::growthToRuleOut);
      if (growth <= 1) {
        return;
      }
      if (collector.worlds() == goal.maxWorlds()) {
        worst.ifPresent(unused -> warnings.accept(shortOfGoal(growth)));
        return;
      }
      double wanted = collector.worlds() * Math.min(growth * OVERSHOOT, MAX_GROWTH);
      long total = BigDecimal.valueOf(wanted).round(ROUND_TOTAL).longValue();
      collector.extendTo((int) Math.min(total, goal.maxWorlds()));
    }
  }

  private Stream<Mean> means() {
    ColumnLayout layout = collector.layout();
    if (layout.measures().isEmpty()) {
      return collector.groups().stream().map(this::presence);
    }
    return collector.groups().stream()
        .flatMap(
            group -> IntStream.range(0, layout.measures().size()).mapToObj(i -> mean(group, i)));
  }

  private Mean presence(GroupSamples group) {
    SampleMoments moments = SampleMoments.ofIndicator(group.presentWorlds(), collector.worlds());
    return new Mean("the share of worlds", group.key(), moments, true);
  }

  private Mean mean(GroupSamples group, int measure) {
    ColumnSchema field = collector.layout().measure(measure);
    return new Mean(
        "the mean of " + field.name(),
        group.key(),
        group.runningMoments(measure),
        field.type().equals(DataType.BOOLEAN));
  }

  /** The factor by which the worlds must grow for one mean: at most 1 if they are enough. */
  private double growthNeeded(Mean mean) {
    SampleMoments moments = mean.moments();
    if (moments.count() == 0) {
      return growthToRuleOut();
    }
    if (!moments.isFinite()) {
      // No further world can repair it, and it has its own warning.
      return 0;
    }
    double target = goal.absolute() ? goal.error() : goal.error() * Math.abs(moments.mean());
    if (target == 0 || moments.count() == 1) {
      return Double.POSITIVE_INFINITY;
    }
    if (moments.isConstant()) {
      // An event that has not been seen may still have this chance; its size is a guess.
      double chance = confidence.wilsonMargin(0, moments.count());
      double size =
          goal.absolute() ? Math.max(1, Math.abs(moments.mean())) : Math.abs(moments.mean());
      return Math.max(chance * size / target, mean.isShare() ? 0 : growthToRuleOut());
    }
    double growth = square(confidence.halfWidth(moments) / target);
    if (mean.isShare()) {
      double margin = confidence.wilsonMargin(moments.mean(), moments.count());
      return Math.max(growth, square(margin / target));
    }
    double evidence =
        Math.max(
            (double) MIN_VALUES / moments.count(), MIN_EFFECTIVE_VALUES / moments.effectiveCount());
    // Under a heavy tail the evidence grows more slowly than the worlds do.
    return Math.max(growth, evidence > 1 ? Math.max(evidence, 2) : 0);
  }

  private double growthToRuleOut() {
    return (double) Math.min(WORLDS_TO_RULE_OUT, goal.maxWorlds()) / collector.worlds();
  }

  private static double square(double value) {
    return value * value;
  }

  private String shortOfGoal(double growth) {
    ColumnLayout layout = collector.layout();
    Mean worst =
        means()
            .filter(mean -> growthNeeded(mean) == growth)
            .min(Comparator.comparing(mean -> mean.key().phrase(layout)))
            .orElseThrow();
    return "MAX_ITERATIONS ended the run at "
        + MessageNumbers.count(collector.worlds(), "world")
        + ", before ERROR "
        + MessageNumbers.number(goal.error())
        + " was reached: "
        + worst.name()
        + worst.key().phrase(layout)
        + diagnosis(worst.moments(), growth);
  }

  private String diagnosis(SampleMoments moments, double growth) {
    String remedy = " Raise MAX_ITERATIONS or allow a larger error.";
    if (!moments.hasVariance()) {
      return " rests on a single value." + remedy;
    }
    double halfWidth = confidence.halfWidth(moments);
    String estimate =
        " is " + MessageNumbers.number(moments.mean()) + " ± " + MessageNumbers.roughly(halfWidth);
    if (!goal.absolute() && Math.abs(moments.mean()) <= halfWidth) {
      return estimate
          + ", and no relative error can be met for a mean of 0. Give the error in the measure's"
          + " unit, as in MONTECARLO(ERROR 0.01 ABSOLUTE).";
    }
    if (moments.isConstant() || moments.effectiveCount() < MIN_EFFECTIVE_VALUES) {
      return estimate + ", but too few worlds differ from the rest to be sure of that." + remedy;
    }
    return estimate
        + ", and needs about "
        + MessageNumbers.roughly(growth * collector.worlds())
        + " worlds."
        + remedy;
  }
}
