package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;

/**
 * Samples the tail of a term as the union of all the ways into it: those that {@link
 * RareComparisons} open, and in the other worlds its {@link FailureModes}.
 */
public final class LineageTail {
  /** For a caller that reads only standard errors, which do not depend on the level. */
  public static final ConfidenceLevel CONFIDENCE = new ConfidenceLevel(0.95);

  private final Term measure;
  private final List<Term> outputs;
  private final TailDomain domain;
  private final TailOptions options;
  private final ConfidenceLevel confidence;
  private final long key;
  private final SamplerResources resources;

  /**
   * Takes a DOUBLE that is NULL where there is no row, and the values wanted of each tail world.
   */
  public LineageTail(
      Term measure,
      List<Term> outputs,
      TailDomain domain,
      TailOptions options,
      ConfidenceLevel confidence,
      long key,
      SamplerResources resources) {
    this.measure = measure;
    this.outputs = outputs;
    this.domain = domain;
    this.options = options;
    this.confidence = confidence;
    this.key = key;
    this.resources = resources;
  }

  /** Samples it in this process. */
  public static TailOutcome sample(
      Term measure,
      List<Term> outputs,
      TailDomain domain,
      TailOptions options,
      long key,
      SamplerResources resources) {
    LineageTail tail =
        new LineageTail(measure, outputs, domain, options, CONFIDENCE, key, resources);
    FailureModes modes = FailureModes.of(measure, domain.upper());
    return tail.sample(
        modes,
        mode ->
            tail.sampler(
                modes.model(mode, Term.TRUE, outputs), domain, FailureModeSampler.key(key, mode)));
  }

  /** Takes the samplers to use if no comparison opens a way, which may run on a cluster. */
  public TailOutcome sample(FailureModes modes, IntFunction<TailSplittingSampler> samplerOf) {
    Map<Integer, TailSplittingSampler> samplers = new HashMap<>();
    IntFunction<TailSplittingSampler> remembered =
        mode -> samplers.computeIfAbsent(mode, samplerOf::apply);
    RareComparisons comparisons = new RareComparisons(measure, domain.upper());
    Optional<TailOutcome> byWays = Optional.empty();
    if (!comparisons.isEmpty()) {
      double start =
          domain.leastScore().orElseGet(() -> remembered.apply(FailureModes.WHOLE).roughStart());
      RareComparisons.Found found =
          comparisons.waysTo(start, StreamKeys.combine(key, -6), resources);
      byWays = found.ways().isEmpty() ? byWays : byWays(comparisons, found);
    }
    return byWays.orElseGet(() -> FailureModeSampler.sample(modes, domain, remembered));
  }

  /** A world counts in the first way whose condition holds in it. Empty if no way gets there. */
  private Optional<TailOutcome> byWays(RareComparisons comparisons, RareComparisons.Found found) {
    List<Term> conditions = found.ways().stream().map(RareComparisons.Way::condition).toList();
    List<TailOutcome> parts = new ArrayList<>();
    double floor = domain.leastScore().orElse(Double.NaN);
    if (domain.leastScore().isEmpty() || !found.exhaustive()) {
      FailureModes modes = FailureModes.of(measure, domain.upper());
      List<Term> marked = markedUnless(conditions);
      parts.add(
          FailureModeSampler.sample(
              modes,
              domain,
              mode ->
                  sampler(
                      modes.model(mode, Term.TRUE, marked),
                      domain,
                      FailureModeSampler.key(key, mode))));
      if (parts.get(0) instanceof TailOutcome.Sampled others) {
        floor = domain.leastScore().orElse(others.sample().floor());
      }
    }
    for (int i = 0; i < conditions.size() && !Double.isNaN(floor); i++) {
      ScoreModel model =
          new LineageScoreModel(
              Term.TRUE,
              comparisons.climbing(found.ways().get(i)),
              domain.upper(),
              markedUnless(conditions.subList(0, i)));
      parts.add(sampler(model, comparisons.from(floor), StreamKeys.combine(key, -7 - i)).sample());
    }
    return FailureModeSampler.union(parts, domain, Double.NEGATIVE_INFINITY, "way", 0);
  }

  private List<Term> markedUnless(List<Term> conditions) {
    List<Term> marked = new ArrayList<>(outputs);
    marked.add(Terms.isNotTrue(Terms.or(conditions)));
    return marked;
  }

  private TailSplittingSampler sampler(ScoreModel model, TailDomain tail, long own) {
    return new TailSplittingSampler(model, tail, options, confidence, own, resources);
  }
}
