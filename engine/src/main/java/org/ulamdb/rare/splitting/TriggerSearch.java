package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.family.Normal;

/**
 * Searches for {@link TailTriggers} one latent variable at a time, by pushing it far out, both
 * ways, in a few plain worlds, and bisecting for the depth at which they enter the tail.
 */
final class TriggerSearch {
  private static final int WORLDS = 16;

  /** A trigger's depth is the least that brings this many of the worlds into the tail. */
  private static final int HITS = 4;

  /** Splitting finds what is more common than this by itself. */
  static final double LEAST_DEPTH = 2.5;

  private static final double GREATEST_DEPTH = 36;

  /**
   * A trigger is then made this many times as likely, to take in the near misses. Splitting would
   * find them in only a few families, whose spread tells their error badly.
   */
  static final double WIDENING = 3;

  // A wider trigger takes in so many deviations of the depth, and is at most so many times as
  // likely.
  private static final double DEVIATIONS = 2.5;
  private static final double MOST_WIDENING = 60;

  static final int BISECTIONS = 12;

  /** Triggers that together have less than this share of the tail's probability are ignored. */
  static final double NEGLIGIBLE = 0.003;

  /** The search is left out if it costs more than both this many steps and this many sweeps. */
  private static final long STEPS = 100_000_000;

  private static final int SWEEPS = 32;

  private final VersionPopulation population;
  private final ScoreModel model;
  private final TailPilotResult.Point start;
  private final double deepest;
  private final SelectionVector none = new SelectionVector();
  private final double[] scores = new double[2 * WORLDS];

  /** The triggers, and the draws spent on finding them. */
  record Found(TailTriggers triggers, long draws) {}

  private TriggerSearch(
      VersionPopulation population, ScoreModel model, TailPilotResult.Point start, double deepest) {
    this.population = population;
    this.model = model;
    this.start = start;
    this.deepest = deepest;
  }

  /** Takes the start of the tail, whose probability is 0 if that is unknown. */
  static Found run(
      ScoreModel model,
      TailPilotResult.Point start,
      long latents,
      long key,
      SamplerResources resources) {
    double least = NEGLIGIBLE * start.probability() / Math.max(1, latents);
    double deepest =
        least > 0 ? Math.min(GREATEST_DEPTH, -Normal.STANDARD.quantile(least)) : GREATEST_DEPTH;
    long draws = 0;
    while (deepest > LEAST_DEPTH) {
      VersionPopulation population = new VersionPopulation(model, 2 * WORLDS, key, resources);
      try {
        population.start();
        TailTriggers found = new TriggerSearch(population, model, start, deepest).search();
        return new Found(found, draws + population.scorer.draws());
      } catch (UlamException e) {
        if (e.kind() != UlamException.Kind.INVALID_DATA) {
          throw e;
        }
        // The query fails that far out, say on a negative spread. No run is likely to get there.
        draws += population.scorer.draws();
        deepest *= 0.8;
      }
    }
    return new Found(TailTriggers.NONE, draws);
  }

  /** Whether it takes too long to try each latent variable by itself. */
  static boolean isTooCostly(ScoreModel model, DatabaseVersions versions, long steps) {
    long sweep = 0;
    long work = 0;
    for (int site = 0; site < versions.siteCount(); site++) {
      int latents = versions.site(site).latents.size();
      long cost = model.cost(site) + latents;
      sweep += cost;
      work += cost * latents;
    }
    return work > Math.max(steps, SWEEPS * sweep);
  }

  private TailTriggers search() {
    GibbsSite[] sites = new GibbsSite[population.versions.siteCount()];
    Arrays.setAll(sites, population.versions::site);
    if (isTooCostly(model, population.versions, STEPS)
        || population.countFrom(start.score()) >= HITS) {
      return TailTriggers.NONE;
    }
    List<Trigger> found = new ArrayList<>();
    for (int site = 0; site < sites.length; site++) {
      for (LatentVariable latent : sites[site].latentsByKey()) {
        ColumnVector plain = latent.values.copy(scores.length);
        probe(site, latent, found);
        latent.values = plain;
      }
    }
    TailTriggers triggers = new TailTriggers(found);
    return triggers.importance() > NEGLIGIBLE * start.probability() ? triggers : TailTriggers.NONE;
  }

  /** The first half of the versions pushes a latent up, and the second down. */
  private void probe(int site, LatentVariable latent, List<Trigger> found) {
    double limit =
        latent.place.normal() ? deepest : Math.min(deepest, LatentVariable.LAST_SCORE_OF_BITS);
    double[] hitting = new double[scores.length];
    Arrays.fill(hitting, limit);
    attempt(site, latent, hitting);
    double[] missing = new double[scores.length];
    int[] hits = new int[2];
    for (int i = 0; i < scores.length; i++) {
      boolean hit = scores[i] >= start.score();
      hits[i / WORLDS] += hit ? 1 : 0;
      missing[i] = hit ? LEAST_DEPTH : limit;
    }
    if (Math.max(hits[0], hits[1]) < HITS) {
      return;
    }
    double[] middle = new double[scores.length];
    for (int round = 0; round < BISECTIONS; round++) {
      Arrays.setAll(middle, i -> (hitting[i] + missing[i]) / 2);
      attempt(site, latent, middle);
      for (int i = 0; i < scores.length; i++) {
        (scores[i] >= start.score() ? hitting : missing)[i] = middle[i];
      }
    }
    for (int half = 0; half < 2; half++) {
      Arrays.sort(missing, half * WORLDS, (half + 1) * WORLDS);
      double depth = missing[half * WORLDS + HITS - 1];
      if (hits[half] >= HITS && depth > LEAST_DEPTH) {
        LatentRange range = LatentRange.beyond(site, latent.place, 1 - 2 * half, depth);
        Trigger inner = new Trigger(List.of(range.widened(WIDENING)));
        found.add(inner);
        outer(
                range,
                inner,
                Arrays.copyOfRange(missing, half * WORLDS, (half + 1) * WORLDS),
                hits[half])
            .ifPresent(found::add);
      }
    }
  }

  /**
   * A wider trigger, where the depth varies from world to world, as that of a common factor does.
   * If it has a deviation s, the tail's own worlds need less than the median by s² times that, give
   * or take s.
   */
  private static Optional<Trigger> outer(
      LatentRange range, Trigger inner, double[] sortedDepths, int hits) {
    if (hits < WORLDS) {
      return Optional.empty();
    }
    double median = StatUtils.percentile(sortedDepths, 50);
    double deviation = Math.sqrt(StatUtils.variance(sortedDepths));
    double depth = median - deviation * (deviation * median + DEVIATIONS);
    double factor = Math.min(MOST_WIDENING, Normal.STANDARD.cdf(-depth) / range.probability());
    LatentRange wide = range.widened(factor);
    return factor > 2 * WIDENING && wide.depth() > LEAST_DEPTH
        ? Optional.of(new Trigger(List.of(wide), HalfSpace.ALL, inner.importance()))
        : Optional.empty();
  }

  private void attempt(int site, LatentVariable latent, double[] depths) {
    for (int i = 0; i < depths.length; i++) {
      latent.setScore(i, i < WORLDS ? depths[i] : -depths[i], 0);
    }
    SelectionVector all = population.versions.all();
    population.scorer.attempt(site, all, scores);
    population.scorer.settle(site, none, all);
  }
}
