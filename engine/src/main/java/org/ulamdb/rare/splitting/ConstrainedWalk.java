package org.ulamdb.rare.splitting;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.rare.splitting.LatentDirection.Component;

/**
 * A Markov chain over the worlds whose score is at or above a floor, by preconditioned
 * Crank–Nicolson moves. From extreme worlds it drifts to the typical ones of that event, even where
 * the score is flat. The mean of its normal scores points to the event's design point.
 */
final class ConstrainedWalk {
  static final int MOVES = 200;
  private static final int BURN_IN = 110;

  /** The last moves are left out of the mean, so that the worlds at the end can test it. */
  private static final int HELD_OUT = 20;

  private static final double[] STEPS = {0.2, 0.35, 0.5};

  /** A mean is told from noise beyond so many standard errors. */
  private static final double SIGNIFICANT = 3;

  /** The others are dropped if the significant means have this share of the squared length. */
  private static final double MOST_OF_LENGTH = 0.8;

  private final VersionPopulation population;
  private final double floor;
  private final List<Coordinate> coordinates = new ArrayList<>();

  /** A latent variable that moves, with its normal scores by version. */
  private record Coordinate(
      int site, LatentVariable latent, double[] now, double[] proposed, double[] sums) {}

  /** Takes versions that are in the event, and the latent variables to leave as they are. */
  ConstrainedWalk(VersionPopulation population, Set<LatentVariable.Place> held, double floor) {
    this.population = population;
    this.floor = floor;
    int size = population.size();
    for (int site = 0; site < population.versions.siteCount(); site++) {
      for (LatentVariable latent : population.versions.site(site).latentsByKey()) {
        if (!held.contains(latent.place)) {
          double[] now = IntStream.range(0, size).mapToDouble(latent::score).toArray();
          coordinates.add(new Coordinate(site, latent, now, new double[size], new double[size]));
        }
      }
    }
  }

  /** Leaves the versions where the walk ends, and gives the direction in which the event lies. */
  Optional<LatentDirection> run() {
    for (int move = 0; move < MOVES; move++) {
      move(STEPS[move % STEPS.length]);
      if (move >= BURN_IN && move < MOVES - HELD_OUT) {
        coordinates.forEach(
            each -> Arrays.setAll(each.sums(), i -> each.sums()[i] + each.now()[i]));
      }
    }
    coordinates.forEach(each -> place(each.latent(), each.now()));
    return direction();
  }

  private void move(double step) {
    DatabaseVersions versions = population.versions;
    versions.advance();
    double kept = Math.sqrt(1 - step * step);
    for (Coordinate each : coordinates) {
      double[] proposed = each.proposed();
      versions.streams(each.latent().key, 1, versions.all()).nextNormals(proposed);
      Arrays.setAll(proposed, i -> kept * each.now()[i] + step * proposed[i]);
      place(each.latent(), proposed);
    }
    population.start();
    int[] accepted =
        IntStream.range(0, population.size())
            .filter(i -> population.scores()[i] >= floor)
            .toArray();
    for (Coordinate each : coordinates) {
      for (int version : accepted) {
        each.now()[version] = each.proposed()[version];
      }
    }
  }

  private static void place(LatentVariable latent, double[] scores) {
    for (int version = 0; version < scores.length; version++) {
      latent.setScore(version, scores[version], 0);
    }
  }

  private Optional<LatentDirection> direction() {
    List<Component> all = new ArrayList<>();
    List<Component> significant = new ArrayList<>();
    double squares = 0;
    double significantSquares = 0;
    for (Coordinate each : coordinates) {
      double mean = StatUtils.mean(each.sums());
      double noise = StatUtils.variance(each.sums(), mean) / population.size();
      all.add(new Component(each.site(), each.latent().place, mean));
      squares += mean * mean - noise;
      if (mean * mean > SIGNIFICANT * SIGNIFICANT * noise) {
        significant.add(Iterables.getLast(all));
        significantSquares += mean * mean - noise;
      }
    }
    return LatentDirection.of(significantSquares >= MOST_OF_LENGTH * squares ? significant : all);
  }
}
