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
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.EventDistance;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.lineage.event.NumericTerms;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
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
public final class RareEventSplitting {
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

  public static TailOptions options(IntegrationBudget effort) {
    double error = effort.splittingError();
    return TailOptions.splitting(
        (int) Math.min(Math.min(MOST_WORLDS, effort.setup().iterations()), 4 / (error * error)),
        error,
        effort.splittingDraws());
  }

  /**
   * The probability of an event from the tail of its margin, or null if that has no world of it.
   *
   * @param indicator the column that is 1 where the event holds, and else 0
   */
  public static @Nullable EventEstimate probability(
      TailOutcome outcome, int indicator, TailOptions options, Set<Diagnostic> caveats) {
    if (!(outcome instanceof TailOutcome.Sampled sampled)) {
      return null;
    }
    TailSample sample = sampled.sample();
    MeanEstimate share = sample.mean(indicator, LineageTail.CONFIDENCE);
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
    return new EventEstimate(
        LogScaledNumber.of(sample.probability() * share.value()), spread, 1, 0, 0);
  }

  /** Null if no way into the condition was found. */
  @Nullable List<EventEstimate> estimate(List<Term> values) {

    List<Term> outputs =
        new ArrayList<>(values.stream().map(value -> Terms.where(condition, value)).toList());
    // The margin may be reached where the condition is NULL, so the condition has the last word.
    outputs.add(Terms.choose(condition, NumericTerms.ONE, NumericTerms.ZERO));
    Term margin = EventDistance.of(EventBuilder.holds(condition));
    TailOptions options = options(effort);
    SamplerResources resources = new SamplerResources(1, effort.setup().memoryBytes(), done -> {});
    TailOutcome outcome =
        LineageTail.sample(margin, outputs, TailDomain.REACHED, options, key, resources);
    EventEstimate inside = probability(outcome, values.size(), options, caveats);
    if (inside == null) {
      return null;
    }
    TailSample sample = ((TailOutcome.Sampled) outcome).sample();
    EventEstimate probability = inside.and(EventEstimate.exact(mass, 1));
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
