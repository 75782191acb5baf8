package org.ulamdb.method.expectation.sampling;

import java.util.List;
import java.util.Set;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.rare.splitting.LineageTail;
import org.ulamdb.rare.stress.StressTest;
import org.ulamdb.rare.stress.StressedModel;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailSample;
import org.ulamdb.spi.UlamException;

/**
 * Corrects sampled means for outcomes that are rare but costly. Where a {@link StressTest} suspects
 * some, the value is cut off at a distance from its mean. The rest keeps its plain sample, and what
 * was cut off is sampled as a tail.
 */
public final class CostlyOutcomes {
  /** The share of a tail's mean that its interval aims at. */
  private static final double PRECISION = 0.1;

  /**
   * A sample is judged without its few extremes if it then has less than this share of its spread.
   */
  private static final double USUAL_SHARE = 0.3;

  private static final int LEAST_WORLDS = 100;
  private static final int MOST_WORLDS = 20_000;

  private final StressTest stress;
  private final IntegrationBudget effort;
  private final Set<Diagnostic> caveats;

  /** Takes the set to which it adds its warnings. */
  public CostlyOutcomes(
      StressedModel model, IntegrationBudget effort, long key, Set<Diagnostic> caveats) {
    this.effort = effort;
    this.caveats = caveats;
    stress =
        new StressTest(
            model,
            effort.setup().iterations(),
            effort.pieces(),
            LineageTail.CONFIDENCE,
            key,
            effort.setup().memoryBytes());
  }

  /**
   * The mean of a measure, as that of a certain event.
   *
   * @param presence the share of the model's worlds over which the mean is taken
   * @param unconditional whether the model's stressed worlds have just the values that count
   */
  public EventEstimate mean(
      GroupKey group, int measure, MeanAccumulator seen, double presence, boolean unconditional) {
    EventEstimate plain = EventEstimate.CERTAIN.withMean(seen.mean(), seen.error());
    if (seen.count() < MeanAccumulator.ENOUGH_TO_JUDGE || !Double.isFinite(seen.mean())) {
      return plain;
    }
    MeanAccumulator usual = seen.clamped(seen.nearExtreme(false), seen.nearExtreme(true));
    MeanAccumulator judged =
        usual.standardDeviation() < USUAL_SHARE * seen.standardDeviation() ? usual : seen;
    ClampedMean figure = ClampedMean.of(judged.mean(), judged.standardDeviation(), seen.count(), 1);
    if (unconditional && stress.divergence(group, measure, figure).isInfinite()) {
      return plain.withMean(Double.POSITIVE_INFINITY, 0);
    }
    Allowance suspected = stress.suspicion(group, measure, figure);
    boolean maySplit = effort.maySplit() && stress.canSampleTail(group, measure);
    if (!suspected.isNone() && !(maySplit && effort.areFew())) {
      suspected = stress.secondLook(group, measure, figure);
    }
    if (suspected.isNone()) {
      return plain;
    }
    try {
      if (maySplit) {
        return withTails(group, measure, seen, figure, suspected.sides(), presence);
      }
    } catch (UlamException failure) {
      TailErrors.requireCausedByExtremes(failure);
    }
    caveats.add(Diagnostic.UNSAMPLED_OUTCOME);
    return plain.withMean(seen.mean(), seen.error() + suspected.largest() / 2);
  }

  private EventEstimate withTails(
      GroupKey group,
      int measure,
      MeanAccumulator seen,
      ClampedMean figure,
      List<Boolean> sides,
      double presence) {
    double[] edges = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    double excess = 0;
    double error = 0;
    for (boolean upper : sides) {
      double edge =
          upper
              ? Math.max(figure.edge(true), seen.nearExtreme(true))
              : Math.min(figure.edge(false), seen.nearExtreme(false));
      if (stress.tail(group, measure, TailDomain.beyond(upper, edge), options())
          instanceof TailOutcome.Sampled found) {
        TailSample tail = found.sample();
        edges[upper ? 1 : 0] = edge;
        excess += tail.probability() * (tail.shortfall() - edge) / presence;
        error =
            EventEstimate.norm(
                error,
                tail.errorOfTotal(world -> tail.score(world) - tail.thresholdScore()) / presence);
      }
    }
    MeanAccumulator rest = seen.clamped(edges[0], edges[1]);
    return EventEstimate.CERTAIN.withMean(
        rest.mean() + excess,
        error > 0
            ? EventEstimate.norm(rest.standardDeviation() / Math.sqrt((double) rest.count()), error)
            : seen.error());
  }

  private TailOptions options() {
    return TailOptions.splitting(
            LEAST_WORLDS, Math.max(PRECISION, effort.splittingError()), effort.splittingDraws())
        .withPrecision(
            new WorldCount.ToPrecision(
                Math.max(PRECISION, 2 * effort.splittingError()), false, MOST_WORLDS));
  }
}
