package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailOptions;

/**
 * The pilot run of splitting: a small adaptive run of MCDB-R's algorithm 3, which sets each cutoff
 * at a quantile of its own scores and so estimates their survival function roughly. The production
 * runs take fixed cutoffs from that estimate, which keeps them unbiased.
 */
final class TailPilotRun {
  /** The share that survives a level. It minimises the variance for a given work (appendix C). */
  static final double SURVIVAL = 0.2;

  /** No tail is looked for beyond this probability. */
  static final double LEAST_PROBABILITY = 1e-60;

  private static final int FEWEST_SURVIVORS = 8;
  private static final int MAX_SWEEPS = 8;

  /**
   * Sweeps end when the rank correlation of the clones' scores with their parents' is down to this.
   */
  private static final double MAX_CORRELATION = 0.4;

  private final VersionPopulation population;
  private final TailDomain domain;
  private final Optional<Integer> fixedSweeps;
  private final ScoreModel model;
  private final double maxDraws;
  private final int size;
  private final int maxSize;
  private final List<TailPilotResult.Point> points = new ArrayList<>();
  private long versionsTried;
  private int levels;
  private int sweeps;
  private ScoreLevel level = ScoreLevel.ALL;
  private double probability = 1;

  /** Takes the most versions that it may try at a level that few get past. */
  TailPilotRun(
      VersionPopulation population,
      ScoreModel model,
      TailDomain domain,
      TailOptions options,
      int maxSize) {
    maxDraws = options.maxDraws();
    this.population = population;
    this.domain = domain;
    fixedSweeps = options.sweeps();
    this.maxSize = maxSize;
    this.model = model;
    size = population.size();
    versionsTried = size;
  }

  TailPilotResult run() {
    population.start();
    while (true) {
      double[] scores = population.scores().clone();
      Arrays.sort(scores);
      int first = firstSurvivor(scores);
      int survivors = scores.length - first;
      boolean settled = model.isAtCeiling(scores[0]) || wouldHaveShownQuantile(scores.length);
      if (survivors < FEWEST_SURVIVORS
          && scores.length < maxSize
          && !settled
          && !isPastThreshold(scores[0])) {
        // Most versions are tied, so the next value is rare among them.
        advance(Math.min(4 * scores.length, maxSize));
        continue;
      }
      double next = probability * survivors / scores.length;
      boolean arrived = isPastThreshold(scores[Math.min(first, scores.length - 1)]);
      boolean last = survivors == 0 || arrived || next < LEAST_PROBABILITY;
      record(scores, last ? scores.length : first + 1);
      arrived |= survivors > 0 && next < domain.share() * TailPilotResult.presence(points);
      if (last || arrived) {
        if (!last) {
          record(scores, scores.length);
        }
        return new TailPilotResult(
            points,
            arrived || (settled && domain.leastScore().isEmpty()),
            scores.length,
            Math.max(1, Math.round((float) sweeps / Math.max(1, levels))),
            population.versions.latentCount(),
            population.scorer.draws(),
            population.scorer.draws() / (double) versionsTried);
      }
      level = new ScoreLevel(scores[first], scores[first + survivors / 2] - scores[first]);
      probability = next;
      advance(size);
    }
  }

  /** Whether so many versions would show values that are rare enough to lie beyond the quantile. */
  private boolean wouldHaveShownQuantile(int versions) {
    return versions * domain.share() * TailPilotResult.presence(points)
        > FEWEST_SURVIVORS * probability;
  }

  private boolean isPastThreshold(double score) {
    return score >= domain.leastScore().orElse(Double.POSITIVE_INFINITY);
  }

  /** Where the survivors start among sorted scores. Ties stay together, and the lowest never do. */
  private static int firstSurvivor(double[] scores) {
    int ideal = (int) (scores.length * (1 - SURVIVAL));
    int first = ideal;
    while (first > 0 && scores[first - 1] == scores[ideal]) {
      first--;
    }
    if (first > scores.length / 2) {
      return first;
    }
    int above = ideal;
    while (above < scores.length && scores[above] == scores[ideal]) {
      above++;
    }
    return first > 0 && scores.length - above < FEWEST_SURVIVORS ? first : above;
  }

  /** Adds the distinct values among the first sorted scores to the survival function. */
  private void record(double[] scores, int count) {
    for (int i = 0; i < count; i++) {
      if (scores[i]
          > (points.isEmpty() ? Double.NEGATIVE_INFINITY : points.get(points.size() - 1).score())) {
        points.add(
            new TailPilotResult.Point(
                scores[i], probability * (scores.length - i) / scores.length));
      }
    }
  }

  private void advance(int newSize) {
    // A pilot that ended early would be mistaken for a tail that splitting cannot reach.
    if (population.scorer.draws() > maxDraws) {
      throw TailErrors.budgetSpent();
    }
    population.select(level.cutoff(), newSize);
    double[] parents = population.scores().clone();
    int done = 0;
    do {
      population.sweep(level, 1);
      done++;
    } while (fixedSweeps.isPresent()
        ? done < fixedSweeps.get()
        : done < MAX_SWEEPS
            && new SpearmansCorrelation().correlation(parents, population.scores())
                > MAX_CORRELATION);
    levels++;
    sweeps += done;
    versionsTried += newSize;
  }
}
