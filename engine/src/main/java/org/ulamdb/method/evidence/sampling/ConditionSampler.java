package org.ulamdb.method.evidence.sampling;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.statistics.SystematicResampling;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.ComputedTerm;
import org.ulamdb.lineage.SubtermVisitor;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.event.EventBuilder;
import org.ulamdb.lineage.event.EventDistance;
import org.ulamdb.lineage.event.RandomEvent;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.LineageTail;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.TailSplittingSampler;
import org.ulamdb.rare.tail.LatentTable;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailGroupSink;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.rare.tail.TailSample;
import org.ulamdb.spi.UlamException;

/**
 * Samples the worlds in which a condition holds: by rejection where that is quick, and otherwise as
 * the tail of the distance to the condition, by the splitting that DOMAIN uses.
 */
final class ConditionSampler {
  private static final int HOLDS = 0;
  private static final int FIRST_WORLDS = 4096;
  private static final int MOST_GROWTH = 8;
  private static final int MOST_WORLDS = 1_000_000_000;

  /** Rejection is used while it needs no more than so many worlds for each hit, or draws in all. */
  private static final int WORLDS_PER_HIT = 200;

  private static final double QUICK_DRAWS = 3e7;
  private static final double MOST_DRAWS = 5e9;
  private static final double SPLITTING_ERROR = 0.05;

  /** Each world of splitting is used so many times, as later moves part the copies. */
  private static final int COPIES = 4;

  /** Rarer than this, an equality of DOUBLEs holds only by rounding. */
  private static final double RAREST_EQUALITY = 1e-9;

  private final EvidenceQuery condition;
  private final Supplier<Optional<List<Term>>> terms;
  private final boolean equatesAsWritten;
  private final LatentTable candidates;
  private final long key;
  private final SamplerResources resources;
  private final BitSet hits = new BitSet();
  private int worlds;
  private long draws;
  private boolean rejects;
  private int used;
  private int splits;
  private boolean isDoubtful;
  private String how = "";

  /**
   * Takes a query of the condition and its margin, and the plain worlds to try.
   *
   * @param equatesDoubles whether the condition, as written, tests random DOUBLEs for equality
   */
  ConditionSampler(
      EvidenceQuery condition,
      boolean equatesDoubles,
      LatentTable candidates,
      long key,
      SamplerResources resources) {
    this.condition = condition;
    this.candidates = candidates;
    this.key = key;
    this.resources = resources;
    terms = Suppliers.memoize(condition::terms);
    equatesAsWritten = equatesDoubles;
  }

  private boolean equatesDoubles() {
    return equatesAsWritten
        || terms
            .get()
            .map(
                own ->
                    SubtermVisitor.find(own.subList(0, 1), ConditionSampler::isEqualityOfDoubles))
            .isPresent();
  }

  private static boolean isEqualityOfDoubles(Term term) {
    return term instanceof ComputedTerm test
        && (test.is(OperatorKind.EQUAL) || test.is(OperatorKind.IN))
        && test.operand(0).type().equals(DataType.DOUBLE);
  }

  /** Whether a part of an AND equates a number with a draw from a continuous family. */
  private boolean pinsContinuousValue() {
    return terms.get().stream()
        .flatMap(own -> SubtermVisitor.conjuncts(own.get(HOLDS)).stream())
        .filter(ConditionSampler::isEqualityOfDoubles)
        .flatMap(test -> ((ComputedTerm) test).operands().stream())
        .anyMatch(side -> side instanceof Term.Drawn cell && cell.variable().tables().isEmpty());
  }

  private Optional<RandomEvent> event() {
    return terms.get().map(own -> EventBuilder.holds(own.get(HOLDS)));
  }

  private UlamException impossible() {
    return equatesDoubles() ? EvidenceErrors.equality() : EvidenceErrors.impossible();
  }

  /** Whether its worlds come by rejection, and so are independent. The first call decides that. */
  boolean rejects(int count) {
    if (worlds == 0) {
      extendTo(FIRST_WORLDS);
      if (hits.isEmpty()
          && (event().filter(RandomEvent::isNever).isPresent() || pinsContinuousValue())) {
        throw impossible();
      }
      rejects = findHits(count, Math.max((double) WORLDS_PER_HIT * count, worldsFor(QUICK_DRAWS)));
    }
    return rejects;
  }

  /** So many worlds that no earlier call has given, with relatives side by side. */
  PosteriorWorlds next(int count) {
    if (!rejects(count)) {
      Optional<PosteriorWorlds> found = bySplitting(count, StreamKeys.combine(key, ++splits));
      if (found.isPresent()) {
        return found.get();
      }
      if (hits.isEmpty() || splits > 1) {
        throw hits.isEmpty() && equatesDoubles() ? impossible() : EvidenceErrors.notReached();
      }
      rejects = true;
    }
    used += count;
    return byRejection(used - count, used);
  }

  /** Some consecutive ones of the worlds that rejection finds. */
  PosteriorWorlds byRejection(int from, int to) {
    if (!findHits(to, worldsFor(MOST_DRAWS))) {
      throw EvidenceErrors.notReached();
    }
    how = "rejection of " + MessageNumbers.count(worlds, "world");
    return PosteriorWorlds.independent(
        candidates.select(hits.stream().limit(to).skip(from).toArray()), to - from);
  }

  private double worldsFor(double allowedDraws) {
    return allowedDraws / Math.max(1, (double) draws / worlds);
  }

  /**
   * Goes on until there are so many hits, or it is plain that those need more than so many worlds.
   */
  private boolean findHits(int count, double limit) {
    for (int found = hits.cardinality(); found < count; found = hits.cardinality()) {
      // Few hits say little, so it is taken that two more were just missed.
      double needed = (double) worlds * count / (found + 2);
      if (needed > Math.min(limit, MOST_WORLDS)) {
        return false;
      }
      extendTo((int) Math.min(1.1 * needed + FIRST_WORLDS, (double) MOST_GROWTH * worlds));
    }
    return true;
  }

  private void extendTo(int total) {
    TailGroupSink sink =
        new TailGroupSink(condition.asTail()) {
          @Override
          public void accept(GroupKey group, Bundle row) {
            SelectionVector holding = new SelectionVector();
            holding.selectTrue(row.column(HOLDS), row.size());
            synchronized (hits) {
              IntStream.range(0, holding.size())
                  .forEach(i -> hits.set(row.worlds().get(holding.get(i))));
            }
          }
        };
    new BlockScheduler(resources.threads(), resources.memoryBytes())
        .drawingFrom(candidates)
        .run(condition.operator(), worlds, total - worlds, sink);
    worlds = total;
    draws += sink.draws();
  }

  private Optional<PosteriorWorlds> bySplitting(int count, long own) {
    if (!(split(count, own) instanceof TailOutcome.Sampled found)
        || (equatesDoubles() && found.sample().probability() < RAREST_EQUALITY)) {
      return Optional.empty();
    }
    // The margin may be reached where the condition is false or NULL, so that has the last word.
    TailSample sample = found.sample();
    double[] weights = sample.weights().clone();
    Arrays.setAll(
        weights, world -> Boolean.TRUE.equals(sample.row(world).get(HOLDS)) ? weights[world] : 0);
    if (StatUtils.sum(weights) == 0) {
      return Optional.empty();
    }
    List<Integer> chosen =
        Arrays.stream(
                SystematicResampling.of(
                    weights, count, new RandomStream().open(own, 0).nextUniform()))
            .boxed()
            .sorted(Comparator.comparingInt(sample.families()::familyOf))
            .toList();
    isDoubtful |= !found.diagnostics().isEmpty();
    how = "splitting to a probability of " + TailErrors.scientific(StatUtils.sum(weights));
    return Optional.of(
        PosteriorWorlds.of(
            chosen.stream().map(sample::numbers).toList(),
            chosen.stream().mapToInt(sample.families()::familyOf),
            StreamKeys.combine(own, 1)));
  }

  private TailOutcome split(int count, long own) {
    TailOptions options = TailOptions.splitting(count / COPIES, SPLITTING_ERROR, (long) MOST_DRAWS);
    SamplerResources keeping =
        new SamplerResources(resources.threads(), resources.memoryBytes(), done -> {}, true);

    return event()
        .map(
            event ->
                LineageTail.sample(
                    EventDistance.summed(event),
                    terms.get().orElseThrow().subList(0, 1),
                    TailDomain.REACHED,
                    options,
                    own,
                    keeping))
        .orElseGet(
            () ->
                new TailSplittingSampler(
                        condition.rerun(resources.memoryBytes() / 4),
                        TailDomain.REACHED,
                        options,
                        LineageTail.CONFIDENCE,
                        own,
                        keeping)
                    .sample());
  }

  /** Whether splitting may have missed a way into the condition. */
  boolean isDoubtful() {
    return isDoubtful;
  }

  /** How the last sample was drawn, for EXPLAIN ANALYZE. */
  String how() {
    return how;
  }
}
