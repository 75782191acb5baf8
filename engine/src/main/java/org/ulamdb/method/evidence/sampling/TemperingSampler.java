package org.ulamdb.method.evidence.sampling;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.splitting.ParticleBatch;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.ScoreModel;
import org.ulamdb.rare.tail.LatentTable;

/**
 * Sequential Monte Carlo with a tempered likelihood (Del Moral, Doucet and Jasra, 2006). The power
 * of the likelihood rises from 0 to 1 in steps that keep most of the particles' weight. After each,
 * they are resampled and moved.
 */
final class TemperingSampler {
  /** The effective sample size that a step leaves, as a share of the particles. */
  private static final double KEPT = 2.0 / 3;

  private static final int MOST_STEPS = 1000;
  private static final double LEAST_RISE = 1e-300;
  private static final int BISECTIONS = 24;
  private static final int BYTES_PER_ROW = 64;

  /** With this share of the particles at the end of a variable's range, there is more beyond it. */
  private static final double OUT_OF_DIGITS = 0.01;

  private final ParticlePopulation population;
  private final ParticleMixer mixer;
  private final SamplerResources resources;
  private int steps;

  TemperingSampler(ScoreModel model, PosteriorWorlds start, long key, SamplerResources resources) {
    this.resources = resources;
    population = new ParticlePopulation(model, start, key, resources);
    mixer = new ParticleMixer(population);
  }

  /** Brings the particles to the posterior. Returns false if none has a likelihood above zero. */
  boolean temper() {
    if (Doubles.max(population.logLikelihoods()) == Double.NEGATIVE_INFINITY) {
      return false;
    }
    for (double power = 0; power < 1; ) {
      if (++steps > MOST_STEPS) {
        throw EvidenceErrors.tooFar();
      }
      double[] logLikelihoods = population.logLikelihoods();
      double rise = rise(logLikelihoods, 1 - power);
      power = rise == 1 - power ? 1 : power + rise;
      population.resample(weights(logLikelihoods, rise));
      mixer.mix(power);
      // The power rises about geometrically, so its logarithm tells how many steps are left.
      resources.progress().accept(steps / (steps + 1 - StrictMath.log(power) * power / rise));
    }
    long atEnd =
        population.map(ParticleBatch::outOfDigits).stream().mapToLong(Long::longValue).sum();
    if (atEnd > OUT_OF_DIGITS * population.size()) {
      throw EvidenceErrors.tooFar();
    }
    return true;
  }

  /** The greatest rise of the power, up to a limit, that keeps enough of the weight. */
  private static double rise(double[] logLikelihoods, double limit) {
    double wanted = KEPT * Arrays.stream(logLikelihoods).filter(Double::isFinite).count();
    if (effectiveSize(weights(logLikelihoods, limit)) >= wanted) {
      return limit;
    }
    double low = LEAST_RISE;
    double high = limit;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (effectiveSize(weights(logLikelihoods, middle)) >= wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double[] weights(double[] logLikelihoods, double rise) {
    double best = Doubles.max(logLikelihoods);
    return Arrays.stream(logLikelihoods)
        .map(value -> StrictMath.exp(rise * (value - best)))
        .toArray();
  }

  private static double effectiveSize(double[] weights) {
    double sum = StatUtils.sum(weights);
    return sum * sum / StatUtils.sumSq(weights);
  }

  /** The number of equally large families that the particles are worth. */
  double effectiveFamilies() {
    return PosteriorWorlds.effectiveFamilies(population.roots());
  }

  /** Fails unless the numbers of so many worlds fit in memory, while they are copied too. */
  void requireRoomFor(int worlds) {
    long bytesOfWorld =
        BYTES_PER_ROW + 2L * Double.BYTES * population.rows().get(0).table().places().size();
    if (bytesOfWorld * worlds > resources.memoryBytes()) {
      throw EvidenceErrors.memory();
    }
  }

  /** So many worlds: the particles, moved on each time that all of them have been used. */
  PosteriorWorlds worlds(int count) {
    List<LatentTable.Row> rows = new ArrayList<>(population.rows());

    while (rows.size() < count) {
      mixer.decorrelate(1);
      rows.addAll(population.rows());
    }
    int[] chosen = new int[rows.size()];
    Arrays.setAll(chosen, i -> i);
    RandomStream stream = new RandomStream().open(population.nextKey(), 0);
    for (int i = 0; i < count; i++) {
      Collections.swap(Ints.asList(chosen), i, i + (int) stream.nextBelow(chosen.length - i));
    }
    return PosteriorWorlds.of(
        Arrays.stream(chosen, 0, count).mapToObj(rows::get).toList(),
        Arrays.stream(chosen, 0, count).map(row -> population.roots()[row % population.size()]),
        population.nextKey());
  }

  /** What it has done, for EXPLAIN ANALYZE. */
  String describe() {
    return "%s tempered in %s, with %s"
        .formatted(
            MessageNumbers.count(population.size(), "particle"),
            MessageNumbers.count(steps, "step"),
            mixer.describe());
  }
}
