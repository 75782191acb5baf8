package org.ulamdb.method.expectation.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.statistics.MeanEstimate;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;
import org.ulamdb.method.expectation.event.EventBuilder;
import org.ulamdb.method.expectation.event.LogScaledNumber;
import org.ulamdb.method.expectation.event.NumericTerms;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.method.expectation.exact.IntegrationSettings;
import org.ulamdb.rare.splitting.LineageTail;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailSample;

/**
 * Multilevel splitting for a condition that is too rare for rejection, which is sampled as the tail
 * of its {@link EventDistance}. Metropolis moves give the worlds, and the shares that survive each
 * level give the probability.
 */
final class RareEventSplitting {
  private static final TailDomain REACHED =
      new TailDomain(true, false, new TailDomain.Threshold(0));

  private static final int MOST_WORLDS = 5000;

  private final Term condition;
  private final LogScaledNumber mass;
  private final IntegrationBudget effort;
  private final long key;
  private final Set<Diagnostic> caveats;

  RareEventSplitting(
      List<RejectionSampler> parts, IntegrationBudget effort, long key, Set<Diagnostic> caveats) {
    condition = RejectionSampler.conditionOf(parts);
    mass = RejectionSampler.massOf(parts);
    this.effort = effort;
    this.key = key;
    this.caveats = caveats;
  }

  /** Null if no way into the condition was found. */
  @Nullable List<EventEstimate> estimate(List<Term> values) {
    IntegrationSettings setup = effort.setup();

    List<Term> outputs =
        new ArrayList<>(values.stream().map(value -> Terms.where(condition, value)).toList());
    // The margin may be reached where the condition is NULL, so the condition has the last word.
    outputs.add(Terms.choose(condition, NumericTerms.ONE, NumericTerms.ZERO));
    Term margin = EventDistance.of(EventBuilder.holds(condition));
    double error = effort.splittingError();
    TailOptions options =
        TailOptions.splitting(
            (int) Math.min(Math.min(MOST_WORLDS, setup.iterations()), 4 / (error * error)),
            error,
            effort.splittingDraws());
    SamplerResources resources = new SamplerResources(1, setup.memoryBytes(), done -> {});
    TailOutcome outcome = LineageTail.sample(margin, outputs, REACHED, options, key, resources);
    if (!(outcome instanceof TailOutcome.Sampled sampled)) {
      return null;
    }
    TailSample sample = sampled.sample();
    MeanEstimate share = sample.mean(values.size(), LineageTail.CONFIDENCE);
    if (!(share.value() > 0)) {
      return null;
    }
    if (!sampled.diagnostics().isEmpty()
        || sample.diagnostics(options, LineageTail.CONFIDENCE).stream()
            .anyMatch(diagnostic -> diagnostic != Diagnostic.TAIL_IMPRECISE)) {
      caveats.add(Diagnostic.POOR_SPLITTING);
    }
    double spread =
        EventEstimate.norm(
            sample.probabilityError() / sample.probability(),
            share.value() < 1 ? share.error() / share.value() : 0);
    EventEstimate probability =
        new EventEstimate(mass.times(sample.probability() * share.value()), spread, 1, 0, 0);
    List<EventEstimate> estimates = new ArrayList<>();
    for (Term value : values) {
      MeanEstimate mean = sample.mean(estimates.size(), LineageTail.CONFIDENCE);
      estimates.add(
          value instanceof Constant known
              ? probability.withMean(NumericTerms.of(known), 0)
              : probability.withMean(mean.value(), Math.max(mean.error(), Math.ulp(mean.value()))));
    }
    return estimates;
  }
}
