package org.ulamdb.method.expectation.sampling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.lineage.CircuitEvaluator;
import org.ulamdb.lineage.GeneratorProvider;
import org.ulamdb.lineage.LineageCircuit;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Terms;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.VgGenerator;

/**
 * Rejection sampling for one independent part of a condition: tries worlds in turn, and keeps those
 * in which it holds.
 */
final class RejectionSampler {
  private static final int BLOCK = 1 << 10;
  private static final int PILOT_HITS = 20;

  /** The pilot takes at most one in so many of the tries. */
  private static final int PILOT_SHARE = 8;

  /** With fewer hits than this, or than the samples that are wanted, splitting does better. */
  private static final int FEWEST_HITS = 100;

  final ConstrainedProposal aim;
  final @Nullable LogScaledNumber probability;
  final long[] variables;
  private final LineageCircuit circuit;
  private final IntegrationBudget effort;
  private final Worlds block = new Worlds();
  private final CircuitEvaluator evaluation;
  private long key;
  private int tries;
  private int tried;
  private int hits;
  private final int[] waiting = new int[2 * BLOCK];
  private int waitingCount;

  /** Takes the condition's probability, if that is known. */
  RejectionSampler(
      ConstrainedProposal aim,
      @Nullable LogScaledNumber probability,
      IntegrationBudget effort,
      long key) {
    this.aim = aim;
    this.probability = probability;
    this.effort = effort;
    this.key = key;
    circuit = new LineageCircuit(List.of(aim.condition));
    variables = ConditionalSampler.keys(circuit);
    GeneratorProvider plain = GeneratorProvider.plain();
    evaluation =
        new CircuitEvaluator(
            circuit, (variable, number) -> keyed(plain.generator(variable, number)));
  }

  /** What some parts together ask of the variables that their proposals draw. */
  static Term conditionOf(List<RejectionSampler> parts) {
    return Terms.and(parts.stream().map(part -> part.aim.condition).toList());
  }

  /** The probability of the region inside which those are drawn. */
  static LogScaledNumber massOf(List<RejectionSampler> parts) {
    return parts.stream()
        .map(part -> part.aim.mass)
        .reduce(LogScaledNumber.ONE, LogScaledNumber::times);
  }

  /** A generator that draws from this part's streams. */
  VgGenerator keyed(VgGenerator generator) {
    return ConditionalSampler.keyed(generator, key);
  }

  /**
   * Sets the number of tries from a pilot that is then thrown away, since stopping at a number of
   * hits would bias the probability. Returns whether they will give enough hits.
   */
  boolean plan() {
    int samples = effort.setup().iterations();
    int most = effort.tries(circuit.size());
    double rate = probability != null ? probability.over(aim.mass) : pilot(most / PILOT_SHARE);
    tries = (int) Math.min(most, Math.ceil(samples / rate));
    return rate * most >= Math.min(samples, FEWEST_HITS);
  }

  private double pilot(int most) {
    long own = key;
    key = StreamKeys.combine(own, 1);
    for (tries = BLOCK / 4; ; tries = Math.min(most, 2 * tries)) {
      drain();
      if (hits >= PILOT_HITS || tries >= most) {
        break;
      }
    }
    double rate = (double) hits / tried;
    key = own;
    tried = 0;
    hits = 0;
    return rate;
  }

  /** Tries worlds until a block of hits is waiting or none are left, and returns how many are. */
  int fill() {
    while (waitingCount < BLOCK && tried < tries) {
      CancellationPoint.poll();
      int count = Math.min(BLOCK, tries - tried);
      int[] numbers = block.write(count);
      for (int i = 0; i < count; i++) {
        numbers[i] = tried + i;
      }
      ColumnVector holds = evaluation.evaluate(block)[0];
      int before = waitingCount;
      for (int i = 0; i < count; i++) {
        waiting[waitingCount] = tried + i;
        waitingCount += !holds.isNull(i) && holds.getLong(i) != 0 ? 1 : 0;
      }
      hits += waitingCount - before;
      tried += count;
    }
    return Math.min(BLOCK, waitingCount);
  }

  /** The world of a waiting hit. */
  int world(int hit) {
    return waiting[hit];
  }

  void consume(int count) {
    waitingCount -= count;
    System.arraycopy(waiting, count, waiting, 0, waitingCount);
  }

  private void drain() {
    for (int count = fill(); count > 0; count = fill()) {
      consume(count);
    }
  }

  /** The probability, after all the tries that are left. */
  EventEstimate finish() {
    if (probability != null) {
      return EventEstimate.exact(probability, 1);
    }
    drain();
    return EventEstimate.ofHits(aim.mass, hits, tries);
  }
}
