package org.ulamdb.method.evidence.sampling;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.splitting.ParticleBatch;

/**
 * A Metropolis–Hastings move of many latent variables at once, which follows their correlations:
 * the preconditioned Crank–Nicolson proposal (Cotter et al., 2013) about a normal distribution that
 * is fitted to the particles. Each half of them uses the other's fit, as a fit to the moved
 * particles themselves would favour where they are.
 */
final class GaussianMove {
  private static final int MOST_VARIABLES = 256;
  private static final int PARTICLES_PER_VARIABLE = 16;

  private final ParticlePopulation population;
  private final List<Long> latents;
  private final List<GaussianFit> fitsOfHalves;

  /** By latent variable and particle. Moves change the arrays. */
  private final double[][] points;

  private GaussianMove(
      ParticlePopulation population,
      List<Long> latents,
      double[][] points,
      List<GaussianFit> fitsOfHalves) {
    this.population = population;
    this.latents = latents;
    this.points = points;
    this.fitsOfHalves = fitsOfHalves;
  }

  /**
   * Fits a move. Where the variables are too many, it takes those that the evidence has changed
   * most.
   *
   * @param normalScores those of the population, which the move then keeps up to date
   */
  static Optional<GaussianMove> fit(
      ParticlePopulation population, NavigableMap<Long, double[]> normalScores) {
    int size = population.size();
    Map<Long, Double> change =
        Maps.toMap(
            normalScores.keySet(), latent -> divergence(requireNonNull(normalScores.get(latent))));
    List<Long> latents =
        normalScores.keySet().stream()
            .sorted(Comparator.comparingDouble(latent -> -requireNonNull(change.get(latent))))
            .limit(Math.min(MOST_VARIABLES, size / PARTICLES_PER_VARIABLE))
            .toList();
    if (latents.isEmpty()) {
      return Optional.empty();
    }
    double[][] points = latents.stream().map(normalScores::get).toArray(double[][]::new);
    return GaussianFit.of(points, 0, size / 2)
        .flatMap(
            first ->
                GaussianFit.of(points, size / 2, size)
                    .map(
                        second ->
                            new GaussianMove(population, latents, points, List.of(first, second))));
  }

  /** Twice the Kullback–Leibler divergence of a normal fit from the standard normal, plus 1. */
  private static double divergence(double[] values) {
    double mean = StatUtils.mean(values);
    double variance = StatUtils.variance(values, mean);
    return mean * mean + variance - StrictMath.log(variance);
  }

  /**
   * Moves the particles once, and returns the share that have accepted.
   *
   * @param step up to 1, at which a proposal does not depend on the particle
   */
  double apply(double step, double power) {
    long key = population.nextKey();
    AtomicInteger moved = new AtomicInteger();
    population.forEach(
        (batch, number) -> moved.addAndGet(apply(batch, number * batch.size(), step, power, key)));
    return (double) moved.get() / population.size();
  }

  private int apply(ParticleBatch batch, int first, double step, double power, long key) {
    int size = batch.size();
    GaussianFit fit = fitsOfHalves.get(first < population.size() / 2 ? 1 : 0);
    double[][] now =
        Arrays.stream(points)
            .map(all -> Arrays.copyOfRange(all, first, first + size))
            .toArray(double[][]::new);
    double[][] standard = fit.standardize(now);
    double[] logRatios = new double[size];
    addHalfSquares(logRatios, 1, now);
    addHalfSquares(logRatios, -1, standard);
    double kept = Math.sqrt(1 - step * step);
    RandomStream stream = new RandomStream().open(key, first);
    for (double[] coordinate : standard) {
      Arrays.setAll(coordinate, i -> kept * coordinate[i] + step * stream.nextNormal());
    }
    double[][] proposed = fit.restore(standard);
    addHalfSquares(logRatios, -1, proposed);
    addHalfSquares(logRatios, 1, standard);
    Map<Long, double[]> proposal = new HashMap<>();
    IntStream.range(0, proposed.length).forEach(j -> proposal.put(latents.get(j), proposed[j]));
    int[] moved = batch.metropolis(proposal, logRatios, power).stream().toArray();
    for (int j = 0; j < proposed.length; j++) {
      for (int i : moved) {
        points[j][first + i] = proposed[j][i];
      }
    }
    return moved.length;
  }

  private static void addHalfSquares(double[] sums, int sign, double[][] coordinates) {
    for (double[] coordinate : coordinates) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += 0.5 * sign * coordinate[i] * coordinate[i];
      }
    }
  }
}
