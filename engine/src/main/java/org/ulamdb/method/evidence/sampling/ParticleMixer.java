package org.ulamdb.method.evidence.sampling;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.rare.splitting.FavouredRanges;

/**
 * Moves a population until its particles have forgotten where they were, so that clones differ. It
 * makes the cheap joint moves while they help, and then a sweep of single variables. It also ends
 * when neither helps any more, as between two modes: the errors then show what is left.
 */
final class ParticleMixer {
  /** A quantity is mixed when its correlation with its old values is down to this. */
  private static final double MIXED = 0.3;

  /**
   * A normal fit is the whole distribution if so many of its independent proposals are accepted.
   */
  private static final double NEARLY_NORMAL = 0.8;

  // The falls in some correlation that make another joint move, and another round, worth while.
  private static final double GAIN_OF_MOVE = 0.01;
  private static final double GAIN_OF_ROUND = 0.05;

  private static final int MOST_MOVES = 40;
  private static final int MOST_ROUNDS = 10;
  private static final double BEST_ACCEPTANCE = 0.3;
  private static final double LEAST_STEP = 0.01;

  /** A rare outcome is sought if it is due in this many particles. */
  private static final double NOTICEABLE = 0.05;

  /** Other variables must follow a jump, so at the end the two take turns this often. */
  private static final int LAST_JUMPS = 4;

  private final ParticlePopulation population;

  /** The latent variables that have needed a jump, whose shares resampling may have distorted. */
  private final Set<Long> jumping = new HashSet<>();

  private double accepted;
  private double step = 1;
  private int jointMoves;
  private int sweeps;

  ParticleMixer(ParticlePopulation population) {
    this.population = population;
  }

  /** Takes the power of the likelihood that the particles have. */
  void mix(double power) {
    decorrelate(power);
    for (int round = 0;
        round < (power < 1 ? 1 : LAST_JUMPS) && jumpToRareOutcomes(power);
        round++) {
      decorrelate(power);
    }
  }

  private boolean jumpToRareOutcomes(double power) {
    List<RangeJump> jumps =
        FavouredRanges.find(population.thinned(), power, NOTICEABLE / population.size()).stream()
            .map(RangeJump::new)
            .toList();
    Map<Long, double[]> normalScores = jumps.isEmpty() ? Map.of() : population.normalScores();
    List<RangeJump> needed =
        jumps.stream()
            .filter(jump -> normalScores.containsKey(jump.latent()))
            .filter(jump -> jumping.contains(jump.latent()) || jump.isNeeded(normalScores))
            .toList();
    needed.forEach(jump -> jumping.add(jump.latent()));
    needed.forEach(jump -> jump.apply(population, normalScores, power));
    return !needed.isEmpty();
  }

  void decorrelate(double power) {

    NavigableMap<Long, double[]> now = population.normalScores();
    Autocorrelations left = new Autocorrelations(now, population.logLikelihoods());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] before = left.values();
      GaussianMove.fit(population, now).ifPresent(move -> moveJointly(move, left, power));
      // Otherwise the particles in a curved tail have not moved. Left so, they die out, and no
      // error shows it.
      if (left.areBelow(MIXED) && step == 1 && accepted >= NEARLY_NORMAL) {
        return;
      }
      population.forEach((batch, number) -> batch.sweep(power));
      sweeps++;
      now = population.normalScores();
      left.follow(now);
      left.update(population.logLikelihoods());
      if (left.areBelow(MIXED) || left.greatestFall(before, MIXED) < GAIN_OF_ROUND) {
        return;
      }
    }
  }

  private void moveJointly(GaussianMove move, Autocorrelations left, double power) {
    for (int moves = 0; moves < MOST_MOVES && !left.areBelow(MIXED); moves++) {
      double[] before = left.values();
      accepted = move.apply(step, power);
      jointMoves++;
      double next = step * StrictMath.exp(2 * (accepted - BEST_ACCEPTANCE));
      step = Math.max(LEAST_STEP, Math.min(1, next));
      left.update(population.logLikelihoods());
      if (left.greatestFall(before, MIXED) < GAIN_OF_MOVE) {
        return;
      }
    }
  }

  /** The moves so far, for EXPLAIN ANALYZE. */
  String describe() {
    return MessageNumbers.count(jointMoves, "joint move")
        + ", "
        + MessageNumbers.count(sweeps, "sweep");
  }
}
