package org.ulamdb.method.expectation.sampling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.ClampedMean;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.method.expectation.event.NumericTerms;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.ExactAttempts;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.method.expectation.exact.IntegrationTechnique;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.LineageTail;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.stress.StressTest;
import org.ulamdb.rare.stress.StressedTerms;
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
final class CostlyOutcomes {
  /** The share of a tail's mean excess that its interval aims at. */
  private static final double PRECISION = 0.1;

  private static final int LEAST_WORLDS = 100;
  private static final int MOST_WORLDS = 20_000;

  private final StressedTerms model;
  private final StressTest stress;
  private final double acceptance;
  private final boolean conditional;
  private final IntegrationBudget effort;
  private final ExactAttempts exact;
  private final long key;

  /** A mean and its standard error. */
  record Mean(double value, double error) {}

  /** Takes the share of the worlds that meet the condition. */
  CostlyOutcomes(
      Term condition,
      List<Term> values,
      double acceptance,
      IntegrationBudget effort,
      ExactAttempts exact,
      long key) {
    this.acceptance = acceptance;
    this.effort = effort;
    this.exact = exact;
    this.key = key;
    conditional = !condition.equals(Term.TRUE);
    model = new StressedTerms(condition, values);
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
   * The mean of one of the values.
   *
   * @param resample gives the sample of another term in the same worlds
   */
  Mean mean(int index, Term value, MeanAccumulator seen, Function<Term, MeanAccumulator> resample) {
    Mean plain = new Mean(seen.mean(), seen.error());
    if (seen.count() < 2 || !Double.isFinite(seen.mean())) {
      return plain;
    }
    ClampedMean figure = ClampedMean.of(seen.mean(), seen.standardDeviation(), seen.count(), 1);
    if (!conditional && stress.divergence(StressedTerms.GROUP, index, figure).isInfinite()) {
      return new Mean(Double.POSITIVE_INFINITY, 0);
    }
    Allowance suspected = stress.suspicion(StressedTerms.GROUP, index, figure);
    if (!suspected.isNone() && !effort.areFew()) {
      suspected = stress.secondLook(StressedTerms.GROUP, index, figure);
    }
    if (suspected.isNone()) {
      return plain;
    }
    try {
      if (effort.maySplit()) {
        return withTails(index, value, figure, suspected.sides(), resample).orElse(plain);
      }
    } catch (UlamException failure) {
      TailErrors.requireCausedByExtremes(failure);
    }
    exact.caveats.add(Diagnostic.UNSAMPLED_OUTCOME);
    return new Mean(plain.value(), plain.error() + suspected.largest() / 2);
  }

  /** Empty if the value does not get that far under its condition. */
  private Optional<Mean> withTails(
      int index,
      Term value,
      ClampedMean figure,
      List<Boolean> sides,
      Function<Term, MeanAccumulator> resample) {
    Term defined = model.lineage(StressedTerms.GROUP, index).orElseThrow();
    Term clamped = value;
    double excess = 0;
    double error = 0;
    for (boolean upper : sides) {
      double edge = figure.edge(upper);
      List<Term> outputs = List.of(NumericTerms.call("-", defined, Term.of(edge)));
      SamplerResources resources =
          new SamplerResources(1, effort.setup().memoryBytes(), done -> {});
      if (LineageTail.sample(
              defined,
              outputs,
              TailDomain.beyond(upper, edge),
              options(),
              StreamKeys.combine(key, index),
              resources)
          instanceof TailOutcome.Sampled found) {
        TailSample tail = found.sample();
        MeanEstimate beyond = tail.mean(0, LineageTail.CONFIDENCE);
        excess += tail.probability() * beyond.value() / acceptance;
        error =
            EventEstimate.norm(
                error,
                tail.errorOfTotal(world -> tail.score(world) - tail.thresholdScore()) / acceptance);
        clamped = Terms.extreme(List.of(clamped, Term.of(edge)), !upper);
        if (beyond.dominated()) {
          exact.caveats.add(Diagnostic.HEAVY_TAIL);
        }
      }
    }
    if (clamped.equals(value)) {
      return Optional.empty();
    }
    exact.methods.add(IntegrationTechnique.SPLITTING);
    MeanAccumulator rest = resample.apply(clamped);
    return Optional.of(
        new Mean(
            rest.mean() + excess,
            EventEstimate.norm(
                rest.standardDeviation() / Math.sqrt((double) rest.count()), error)));
  }

  private TailOptions options() {
    return TailOptions.splitting(
            LEAST_WORLDS, Math.max(PRECISION, effort.splittingError()), effort.splittingDraws())
        .withPrecision(
            new WorldCount.ToPrecision(
                Math.max(PRECISION, 2 * effort.splittingError()), false, MOST_WORLDS));
  }
}
