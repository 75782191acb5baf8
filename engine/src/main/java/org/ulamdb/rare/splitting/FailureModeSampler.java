package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailSample;

/**
 * Samples a tail as the union of those of its {@link FailureModes}. Each mode's sample keeps the
 * worlds in which that mode leads, so the samples are strata of one whole.
 */
public final class FailureModeSampler {
  /** A mode is left out if its pilot finds less than this share of the likeliest one's chance. */
  private static final double NEGLIGIBLE = 1e-4;

  private FailureModeSampler() {}

  /** Takes a sampler for each of {@link FailureModes#model}'s models. */
  public static TailOutcome sample(
      FailureModes modes, TailDomain domain, IntFunction<TailSplittingSampler> samplerOf) {
    return byModes(modes, domain, samplerOf)
        .orElseGet(() -> samplerOf.apply(FailureModes.WHOLE).sample());
  }

  /** The key of a mode's random numbers. */
  public static long key(long ofWhole, int mode) {
    return mode == FailureModes.WHOLE ? ofWhole : StreamKeys.combine(~ofWhole, mode);
  }

  /** Empty if the tail reaches the plateau, or no mode gets there. */
  private static Optional<TailOutcome> byModes(
      FailureModes modes, TailDomain domain, IntFunction<TailSplittingSampler> samplerOf) {
    if (domain.leastScore().orElse(Double.POSITIVE_INFINITY) <= modes.plateau()) {
      return Optional.empty();
    }
    List<TailSplittingSampler> samplers =
        IntStream.range(0, modes.modes().size()).mapToObj(samplerOf).toList();
    double[] chances =
        samplers.stream().mapToDouble(TailSplittingSampler::roughProbability).toArray();
    double least = NEGLIGIBLE * Arrays.stream(chances).max().orElse(0);
    List<TailOutcome> parts = new ArrayList<>();
    long otherDraws = 0;
    for (int i = 0; i < chances.length; i++) {
      TailOutcome outcome =
          chances[i] == 0 || chances[i] >= least ? samplers.get(i).sample() : null;
      otherDraws += outcome instanceof TailOutcome.Sampled ? 0 : samplers.get(i).draws();
      if (outcome != null) {
        parts.add(outcome);
      }
    }
    return union(parts, domain, Math.nextUp(modes.plateau()), "failure mode", otherDraws);
  }

  /**
   * Joins the parts of a tail from a score up, as {@link TailSample#union} does. It is empty if
   * they do not make up a sample of the domain.
   *
   * @param part what one is called
   */
  static Optional<TailOutcome> union(
      List<TailOutcome> outcomes, TailDomain domain, double least, String part, long otherDraws) {
    List<TailOutcome.Sampled> parts =
        outcomes.stream()
            .filter(TailOutcome.Sampled.class::isInstance)
            .map(TailOutcome.Sampled.class::cast)
            .toList();
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    TailSample union =
        TailSample.union(parts.stream().map(TailOutcome.Sampled::sample).toList(), domain, least);
    if (union.size() == 0 || !union.isComplete()) {
      return Optional.empty();
    }
    Set<Diagnostic> diagnostics = EnumSet.noneOf(Diagnostic.class);
    parts.stream()
        .filter(each -> each.sample().probability() >= NEGLIGIBLE * union.probability())
        .forEach(each -> diagnostics.addAll(each.diagnostics()));
    if (outcomes.stream()
        .anyMatch(
            each ->
                each instanceof TailOutcome.Unreached stuck
                    && stuck.probability() >= NEGLIGIBLE * union.probability())) {
      diagnostics.add(Diagnostic.TAIL_UNREACHED);
    }
    String how =
        MessageNumbers.count(parts.size(), part) + ", the first with " + parts.get(0).how();
    long draws = otherDraws + parts.stream().mapToLong(TailOutcome.Sampled::draws).sum();
    return Optional.of(new TailOutcome.Sampled(union, draws, how, List.copyOf(diagnostics)));
  }
}
