package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.rare.splitting.LatentDirection.Component;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailStratum;
import org.ulamdb.vg.family.Normal;

/**
 * Importance sampling at the design point (Melchers, 1989), for a score that is nearly linear in
 * the normal scores of its random numbers, as a sum of many light-tailed terms is. Those are
 * shifted along the gradient until the tail begins. A world then costs one evaluation and needs no
 * mixing.
 *
 * <p>It would miss any other way into the tail. So it is used only if the gradient explains both
 * plain worlds and all those that splitting's pilot has brought to the tail.
 *
 * @param depth the length of the shift
 */
record DesignPointSampling(
    LatentDirection direction, double depth, double floor, int size, int runs) implements RunPlan {
  private static final int PLAIN_WORLDS = 128;
  private static final int LARGEST_RUN = 256;

  /** So few worlds cost little beside the pilot, and tell their error well. */
  private static final int LEAST_WORLDS = 4096;

  /** A depth times what the gradient leaves unexplained is the logarithm of a weight's excess. */
  private static final double USUAL_EXCESS = 1;

  private static final double GREATEST_EXCESS = 3.5;

  /** Uniform bits run out of digits not far beyond such a shift. */
  private static final double GREATEST_SHIFT_OF_BITS = 4;

  private static final long MOST_WORK = 1_000_000;

  /**
   * The plan for a tail, if it suits.
   *
   * @param pilot the versions at the pilot's last level
   * @param schedule that which splitting would follow
   */
  static Optional<RunPlan> of(
      ScoreModel model,
      VersionPopulation pilot,
      TailPilotResult survey,
      double probability,
      SplittingSchedule schedule,
      long key,
      SamplerResources resources) {
    double depth = -Normal.STANDARD.quantile(probability);
    if (schedule.levels().isEmpty()
        || !(depth > 0)
        || TriggerSearch.isTooCostly(model, pilot.versions, MOST_WORK)) {
      return Optional.empty();
    }
    VersionPopulation plain =
        new VersionPopulation(model, Math.min(PLAIN_WORLDS, pilot.size()), key, resources);
    plain.start();
    LatentDirection direction =
        gradient(new VersionPopulation(model, 2, key, resources)).orElse(null);
    if (direction == null
        || direction.components().stream()
            .anyMatch(
                each ->
                    !each.place().normal()
                        && Math.abs(depth * each.share()) > GREATEST_SHIFT_OF_BITS)) {
      return Optional.empty();
    }
    double correlation =
        new PearsonsCorrelation().correlation(direction.project(plain.versions), plain.scores());
    if (!(depth * Math.sqrt(Math.max(0, 1 - correlation * correlation)) <= USUAL_EXCESS)
        || !explains(direction, depth, pilot, survey)) {
      return Optional.empty();
    }
    int size = Math.min(LARGEST_RUN, pilot.size());
    return Optional.of(
        new DesignPointSampling(direction, depth, schedule.floor(), size, LEAST_WORLDS / size));
  }

  /** By central differences about the median world. It is empty if they show no direction. */
  private static Optional<LatentDirection> gradient(VersionPopulation pair) {
    pair.start();
    List<Component> slopes = new ArrayList<>();
    for (int site = 0; site < pair.versions.siteCount(); site++) {
      pair.versions.site(site).latents.forEach(latent -> setBoth(latent, 0));
    }
    pair.start();
    double[] scores = new double[2];
    for (int site = 0; site < pair.versions.siteCount(); site++) {
      for (LatentVariable latent : pair.versions.site(site).latentsByKey()) {
        setBoth(latent, 1);
        pair.scorer.attempt(site, pair.versions.all(), scores);
        pair.scorer.settle(site, new SelectionVector(), pair.versions.all());
        setBoth(latent, 0);
        if (scores[0] != scores[1]) {
          slopes.add(new Component(site, latent.place, scores[0] - scores[1]));
        }
      }
    }
    return LatentDirection.of(slopes);
  }

  private static void setBoth(LatentVariable latent, double score) {
    latent.setScore(0, score, 0);
    latent.setScore(1, -score, 0);
  }

  /**
   * Whether each of the pilot's versions is about as far along the direction as its score is rare.
   */
  private static boolean explains(
      LatentDirection direction, double depth, VersionPopulation pilot, TailPilotResult survey) {
    double[] lengths = direction.project(pilot.versions);
    double squares = 0;
    for (int version = 0; version < lengths.length; version++) {
      double rarity = -Normal.STANDARD.quantile(survey.probabilityFrom(pilot.scores()[version]));
      double excess = depth * Math.max(0, Math.min(rarity, depth) - lengths[version]);
      if (!(excess <= GREATEST_EXCESS)) {
        return false;
      }
      squares += excess * excess;
    }
    return squares <= USUAL_EXCESS * USUAL_EXCESS * lengths.length;
  }

  @Override
  public TailStratum run(
      ScoreModel model, TailTriggers triggers, long key, SamplerResources resources) {
    VersionPopulation population = new VersionPopulation(model, size, key, resources);
    double[] lengths = direction.project(population.versions);
    for (Component component : direction.components()) {
      LatentVariable latent = population.versions.latent(component.site(), component.place());
      for (int version = 0; version < size; version++) {
        latent.setScore(version, latent.score(version) + depth * component.share(), key);
      }
    }
    population.start();
    int[] occurring = triggers.count(population.versions);
    double[] weights = new double[size];
    Arrays.setAll(
        weights,
        i -> occurring[i] > 0 ? 0 : ReproducibleMath.exp(-depth * (lengths[i] + depth / 2)));
    return new TailStratum(
        size, size, population.worlds(floor, weights), population.scorer.draws());
  }

  @Override
  public int largestSize() {
    return size;
  }

  @Override
  public double versions() {
    return size;
  }

  @Override
  public double worldsPerRun() {
    return size;
  }

  @Override
  public String describe(TailDomain domain, long roots) {
    return "importance sampling at the design point, " + MessageNumbers.count(roots, "root");
  }
}
