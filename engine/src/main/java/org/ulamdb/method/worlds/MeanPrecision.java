package org.ulamdb.method.worlds;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.WorldCount.ToPrecision;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.estimate.statistics.IndependentSample;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.estimate.statistics.SampleMoments;
import org.ulamdb.method.worlds.PrecisionCriterion.Need;

/**
 * The criterion that every mean's interval be narrow enough. A narrow interval counts only if
 * enough values stand behind its variance, and the model has no costly outcome that they lack.
 */
final class MeanPrecision implements PrecisionCriterion {
  private static final int MIN_VALUES = 30;
  private static final int MIN_EFFECTIVE_VALUES = 10;

  private final SampleCollector collector;
  private final GroupSampleReader samples;
  private final ToPrecision goal;
  private final ConfidenceLevel confidence;
  private final UnseenOutcomes unseen;

  /**
   * One of the means that must be precise.
   *
   * @param name what it is, for a message
   * @param isShare whether its values are known to be 0 or 1
   * @param measure its place among the measures, unless it is a row's presence
   * @param stratified its precision, if that is not the one of independent worlds
   */
  private record Mean(
      String name,
      GroupKey key,
      SampleMoments moments,
      boolean isShare,
      int measure,
      Optional<Precision> stratified) {}

  /** How far a mean's interval reaches from it, and the mean as the stress test is to see it. */
  private record Precision(double margin, ClampedMean equivalent) {}

  MeanPrecision(
      SampleCollector collector,
      GroupSampleReader samples,
      ToPrecision goal,
      ConfidenceLevel confidence,
      UnseenOutcomes unseen) {
    this.collector = collector;
    this.samples = samples;
    this.goal = goal;
    this.confidence = confidence;
    this.unseen = unseen;
  }

  @Override
  public Optional<Need> worst() {
    return means().map(this::need).reduce(Need::orWorse);
  }

  private Need need(Mean mean) {
    Supplier<String> name = () -> mean.name() + mean.key().phrase(collector.layout());
    SampleMoments moments = mean.moments();
    double growth = growthNeeded(mean);
    Need seen = new Need(growth, name, () -> diagnosis(mean, growth));
    if (mean.isShare() || !moments.hasVariance()) {
      return seen;
    }
    ClampedMean figure = figure(moments);
    if (unseen.isInfinite(mean.key(), mean.measure(), figure)) {
      // No further world can repair it, and it has its own warning.
      return new Need(0, name, () -> "");
    }
    if (growth > 1) {
      return seen;
    }
    double margin =
        precision(mean).margin()
            + unseen
                .allowance(mean.key(), mean.measure(), figure, precision(mean).equivalent())
                .largest();
    return Need.of(name, moments.mean(), margin, goal, collector.worlds());
  }

  /** Takes a mean that has a variance. */
  private Precision precision(Mean mean) {
    return mean.stratified()
        .orElseGet(
            () -> new Precision(confidence.halfWidth(mean.moments()), figure(mean.moments())));
  }

  private ClampedMean figure(SampleMoments moments) {
    return ClampedMean.of(
        moments.mean(),
        moments.standardDeviation(),
        moments.count(),
        (double) moments.count() / collector.worlds());
  }

  private Stream<Mean> means() {
    ColumnLayout layout = collector.layout();
    if (layout.measures().isEmpty()) {
      return collector.groups().stream().map(this::presence);
    }
    if (collector.design().isIndependent()) {
      return collector.groups().stream()
          .flatMap(
              group ->
                  IntStream.range(0, layout.measures().size())
                      .mapToObj(i -> mean(group, i, Optional.empty())));
    }
    Stream.Builder<Mean> means = Stream.builder();
    samples.forEach(
        (group, measure, sample, moments) ->
            means.add(mean(group, measure, stratified(sample, moments))));
    return means.build();
  }

  private Optional<Precision> stratified(MeasureSample sample, SampleMoments moments) {
    if (sample instanceof IndependentSample) {
      return Optional.empty();
    }
    MeanEstimate mean = sample.mean();
    return Optional.of(
        new Precision(
            Math.max(mean.high() - mean.value(), mean.value() - mean.low()),
            sample.asIfIndependent(figure(moments))));
  }

  private Mean presence(GroupSamples group) {
    SampleMoments moments = SampleMoments.ofIndicator(group.presentWorlds(), collector.worlds());
    return new Mean("the share of worlds", group.key(), moments, true, -1, Optional.empty());
  }

  private Mean mean(GroupSamples group, int measure, Optional<Precision> stratified) {
    ColumnSchema field = collector.layout().measure(measure);
    return new Mean(
        "the mean of " + field.name(),
        group.key(),
        group.runningMoments(measure),
        field.type().equals(DataType.BOOLEAN),
        measure,
        stratified);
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
    double target = goal.allowedAt(moments.mean());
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
    double growth = square(precision(mean).margin() / target);
    if (mean.isShare()
        && (mean.stratified().isEmpty() || moments.effectiveCount() < MIN_EFFECTIVE_VALUES)) {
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
    return SequentialStoppingRule.growthToRuleOut(collector, goal);
  }

  private static double square(double value) {
    return value * value;
  }

  private String diagnosis(Mean mean, double growth) {
    SampleMoments moments = mean.moments();
    if (!moments.hasVariance()) {
      return " rests on a single value." + Need.REMEDY;
    }
    double halfWidth = precision(mean).margin();
    boolean unbelieved = moments.isConstant() || moments.effectiveCount() < MIN_EFFECTIVE_VALUES;
    if (unbelieved && (goal.absolute() || Math.abs(moments.mean()) > halfWidth)) {
      return " is %s ± %s, but too few worlds differ from the rest to be sure of that.%s"
          .formatted(
              MessageNumbers.number(moments.mean()),
              MessageNumbers.roughly(halfWidth),
              Need.REMEDY);
    }
    return Need.diagnosis(moments.mean(), halfWidth, goal, growth * collector.worlds());
  }
}
