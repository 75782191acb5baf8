package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.inference.Diagnostic;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Terms;
import org.ulamdb.stats.Confidence;
import org.ulamdb.stats.MeanEstimate;
import org.ulamdb.tail.Domain;
import org.ulamdb.tail.LineageModel;
import org.ulamdb.tail.Outcome;
import org.ulamdb.tail.Resources;
import org.ulamdb.tail.TailOptions;
import org.ulamdb.tail.TailSample;
import org.ulamdb.tail.TailSampler;

/**
 * Multilevel splitting for a condition that is too rare for rejection, which is sampled as the tail
 * of its {@link Margin}. Metropolis moves give the worlds, and the shares that survive each level
 * give the probability.
 */
final class Splitting {
  private static final Domain REACHED = new Domain(true, false, new Domain.Threshold(0));

  /** Only standard errors are read, which do not depend on the level. */
  private static final Confidence CONFIDENCE = new Confidence(0.95);

  private static final int MOST_WORLDS = 5000;

  /** Some seconds of draws, for all the pieces together. */
  private static final long DRAWS = 100_000_000;

  private final Term condition;
  private final Amount mass;
  private final Effort effort;
  private final long key;
  private final Set<Diagnostic> caveats;

  Splitting(List<Rejection> parts, Effort effort, long key, Set<Diagnostic> caveats) {
    condition = Terms.and(parts.stream().map(part -> part.aim.condition).toList());
    mass = parts.stream().map(part -> part.aim.mass).reduce(Amount.ONE, Amount::times);
    this.effort = effort;
    this.key = key;
    this.caveats = caveats;
  }

  /** Null if no way into the condition was found. */
  @Nullable List<Estimate> estimate(List<Term> values) {
    Setup setup = effort.setup();
    Term none = new Constant(Type.DOUBLE, null);
    List<Term> outputs =
        new ArrayList<>(
            values.stream().map(value -> Terms.choose(condition, value, none)).toList());
    // The margin may be reached where the condition is NULL, so the condition has the last word.
    outputs.add(Terms.choose(condition, Numbers.ONE, Numbers.ZERO));
    Term margin = Margin.of(Conditions.holds(condition), setup.checkCancelled());
    double error = effort.splittingError();
    TailOptions options =
        new TailOptions(
            TailOptions.Method.GIBBS,
            (int) Math.min(Math.min(MOST_WORLDS, setup.iterations()), 4 / (error * error)),
            Optional.of(error),
            Optional.empty(),
            Optional.of(DRAWS / Math.min(effort.pieces(), 100)),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    Outcome outcome =
        new TailSampler(
                new LineageModel(Term.TRUE, margin, true, outputs, setup.checkCancelled()),
                REACHED,
                options,
                CONFIDENCE,
                key,
                new Resources(1, setup.memoryBytes(), setup.checkCancelled(), done -> {}))
            .sample();
    if (!(outcome instanceof Outcome.Sampled sampled)) {
      return null;
    }
    TailSample sample = sampled.sample();
    MeanEstimate share = sample.mean(values.size(), CONFIDENCE);
    if (!(share.value() > 0)) {
      return null;
    }
    if (!sampled.diagnostics().isEmpty()
        || sample.diagnostics(options, CONFIDENCE).stream()
            .anyMatch(diagnostic -> diagnostic != Diagnostic.TAIL_IMPRECISE)) {
      caveats.add(Diagnostic.POOR_SPLITTING);
    }
    double spread =
        Estimate.norm(
            sample.probabilityError() / sample.probability(),
            share.value() < 1 ? share.error() / share.value() : 0);
    Estimate probability =
        new Estimate(mass.times(sample.probability() * share.value()), spread, 1, 0, 0);
    List<Estimate> estimates = new ArrayList<>();
    for (Term value : values) {
      MeanEstimate mean = sample.mean(estimates.size(), CONFIDENCE);
      estimates.add(
          value instanceof Constant known
              ? probability.withMean(Numbers.of(known), 0)
              : probability.withMean(mean.value(), Math.max(mean.error(), Math.ulp(mean.value()))));
    }
    return estimates;
  }
}
