package org.ulamdb.method.worlds;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.Contrast;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.estimate.statistics.ConfidenceInterval;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.SampleMoments;
import org.ulamdb.rare.stress.StressTest;
import org.ulamdb.rare.stress.StressedContrasts;
import org.ulamdb.rare.stress.StressedModel;

/**
 * Tells what a collector's worlds have not seen, by a {@link StressTest} for each size it reaches.
 */
final class UnseenOutcomes {
  /** With fewer worlds on one side, Student's interval for a probability is too short. */
  private static final int FEW_HITS = 10;

  private final SampleCollector collector;
  private final Tests tests;
  private final ConfidenceLevel confidence;
  private Optional<StressTest> test = Optional.empty();
  private int testedWorlds;

  /**
   * Makes the test of a collector's sample as it stands, if its query can run in this process. It
   * tests a view of the model.
   */
  @FunctionalInterface
  interface Tests {
    Optional<StressTest> of(SampleCollector collector, UnaryOperator<StressedModel> view);
  }

  UnseenOutcomes(SampleCollector collector, Tests tests, ConfidenceLevel confidence) {
    this.collector = collector;
    this.tests = tests;
    this.confidence = confidence;
  }

  /** Takes a mean, and the same with the spread of independent worlds that would have its error. */
  Allowance allowance(GroupKey group, int measure, ClampedMean figure, ClampedMean equivalent) {
    if (collector.layout().measure(measure).type().equals(DataType.BOOLEAN)) {
      return figure.isOpen(true) && figure.isOpen(false) ? ofProbability(figure) : Allowance.NONE;
    }
    return test()
        .map(stress -> allowance(stress, group, measure, figure, equivalent))
        .orElse(Allowance.NONE);
  }

  /**
   * Beside the small error of stratified worlds, the screen suspects any sum of many inputs, though
   * strata take care of what those add up to. So what would not matter in plain worlds is looked
   * for only in a few numbers at a time, which is also quicker than sampling a tail.
   */
  private static Allowance allowance(
      StressTest test, GroupKey group, int measure, ClampedMean figure, ClampedMean equivalent) {
    if (figure.equals(equivalent)
        || test.divergence(group, measure, figure).isInfinite()
        || !test.suspicion(group, measure, figure).isNone()) {
      return test.allowance(group, measure, equivalent);
    }
    return test.suspicion(group, measure, equivalent).isNone()
        ? Allowance.NONE
        : test.secondLook(group, measure, equivalent);
  }

  /** What the mean of each contrast lacks. */
  List<Allowance> allowances(List<Contrast> contrasts) {
    Optional<StressTest> ofContrasts =
        contrasts.isEmpty()
            ? Optional.empty()
            : tests.of(collector, model -> new StressedContrasts(model, contrasts));
    return IntStream.range(0, contrasts.size())
        .mapToObj(
            i ->
                ofContrasts
                    .map(
                        stress ->
                            stress.allowance(
                                StressedContrasts.group(i), 0, contrasts.get(i).mean()))
                    .orElse(Allowance.NONE))
        .toList();
  }

  /** Whether the model's families show that a mean does not exist. */
  boolean isInfinite(GroupKey group, int measure, ClampedMean figure) {
    return test()
        .filter(stress -> stress.divergence(group, measure, figure).isInfinite())
        .isPresent();
  }

  private Optional<StressTest> test() {
    if (testedWorlds != collector.worlds()) {
      testedWorlds = collector.worlds();
      test = tests.of(collector, model -> model);
    }
    return test;
  }

  /** The size of an unseen outcome is known, so the binomial distribution bounds its chance. */
  private Allowance ofProbability(ClampedMean share) {
    double count = (double) share.count();
    double hits = Math.rint(share.mean() * count);
    if (Math.min(hits, count - hits) >= FEW_HITS) {
      return Allowance.NONE;
    }
    ConfidenceInterval exact = confidence.ofProportion(hits, count);
    double margin = confidence.halfWidth(SampleMoments.ofIndicator((long) hits, share.count()));
    return new Allowance(
        Math.max(0, share.mean() - margin - exact.low()),
        Math.max(0, exact.high() - share.mean() - margin));
  }
}
