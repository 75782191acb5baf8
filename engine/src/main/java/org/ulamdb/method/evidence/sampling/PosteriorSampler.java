package org.ulamdb.method.evidence.sampling;

import com.google.common.base.Suppliers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.ScoreModel;
import org.ulamdb.rare.tail.LatentTable;

/**
 * Samples the posterior that a condition, a likelihood or both give a model. More worlds can be
 * added later, each time from a population of their own.
 */
public final class PosteriorSampler {
  private static final long KEY = StreamKeys.ofText("POSTERIOR");

  // The particles for a number of worlds: as many, within these bounds and a share of the worlds.
  private static final int FEWEST_PARTICLES = 2000;
  private static final int USUAL_PARTICLES = 4000;
  private static final int WORLDS_PER_FURTHER_PARTICLE = 10;

  /** With fewer effective families than this, the errors are too uncertain, and it starts again. */
  private static final int ENOUGH_FAMILIES = 25;

  private static final int FEWEST_FAMILIES = 10;
  private static final int MOST_WORLDS = 10_000_000;
  private static final int OBSERVED_WORLDS = 64;
  private static final int MOST_ATTEMPTS = 3;
  private static final int MOST_GROWTH = 4;

  private final Optional<ConditionSampler> condition;
  private final EvidenceQuery logLikelihood;
  private final Supplier<ScoreModel> model;
  private final boolean onlyCondition;

  private final long key;
  private final SamplerResources resources;
  private PosteriorWorlds sample;
  private int leastParticles;
  private int populations;
  private String how = "";

  /**
   * What is known.
   *
   * @param condition a query of a boolean, and of a margin that is zero or more where that holds
   * @param equatesDoubles whether the condition, as written, tests random DOUBLEs for equality
   * @param logLikelihood a query of a DOUBLE that is NULL in a world that the evidence rules out
   * @param onlyCondition whether that is 0 in all others
   */
  public record Evidence(
      Optional<EvidenceQuery> condition,
      boolean equatesDoubles,
      EvidenceQuery logLikelihood,
      boolean onlyCondition) {}

  /** Takes the least number of particles, if the user has set one. */
  public PosteriorSampler(
      Evidence evidence, Optional<Integer> particles, long seed, SamplerResources resources) {
    leastParticles = particles.orElse(FEWEST_PARTICLES);
    this.resources = resources;
    key = StreamKeys.combine(seed, KEY);
    logLikelihood = evidence.logLikelihood();
    onlyCondition = evidence.onlyCondition();
    model = Suppliers.memoize(() -> logLikelihood.model(resources.memoryBytes() / 4));
    // Drawn by inversion, a value is a smooth function of one number, which suits the moves.
    LatentTable prior = new LatentTable(Map.of(), StreamKeys.combine(key, -1), !onlyCondition);
    sample = PosteriorWorlds.independent(prior, 0);
    condition =
        evidence
            .condition()
            .map(
                query ->
                    new ConditionSampler(
                        query,
                        evidence.equatesDoubles(),
                        prior,
                        StreamKeys.combine(key, -2),
                        resources));
  }

  /** The worlds so far. Those of an earlier sample keep their places and all their numbers. */
  public PosteriorWorlds sample() {
    return sample;
  }

  /** Adds the worlds that are missing to reach a total. */
  public void extendTo(int total) {
    int missing = total - sample.roots().length;
    if (missing <= 0) {
      return;
    }
    if (total > MOST_WORLDS) {
      throw EvidenceErrors.tooManyWorlds(total, MOST_WORLDS);
    }
    if (onlyCondition && condition.orElseThrow().rejects(total)) {
      sample = condition.orElseThrow().byRejection(0, total);
    } else {
      sample = sample.and(temper(missing, total), key);
      resources.progress().accept(Double.NaN);
    }
  }

  private PosteriorWorlds temper(int worlds, int total) {
    int usual = Math.min(worlds, USUAL_PARTICLES + worlds / WORLDS_PER_FURTHER_PARTICLE);
    int size =
        ParticlePopulation.sizeFrom(
            Math.max(leastParticles, Math.min(usual, USUAL_PARTICLES * (usual / USUAL_PARTICLES))));
    for (int attempt = 1; ; attempt++) {
      TemperingSampler sampler =
          new TemperingSampler(
              model.get(), start(size), StreamKeys.combine(key, ++populations), resources);
      double families = sampler.temper() ? sampler.effectiveFamilies() : 0;
      if (families >= (attempt < MOST_ATTEMPTS ? ENOUGH_FAMILIES : FEWEST_FAMILIES)) {
        sampler.requireRoomFor(total);
        PosteriorWorlds added = sampler.worlds(worlds);
        how = sampler.describe();
        return added;
      }
      if (attempt == MOST_ATTEMPTS) {
        throw families == 0 ? EvidenceErrors.zeroLikelihood(size) : EvidenceErrors.degenerate(size);
      }
      size =
          ParticlePopulation.sizeFrom(
              (int) (size * Math.min(MOST_GROWTH, 2 * ENOUGH_FAMILIES / families)));
      leastParticles = size;
    }
  }

  /** Worlds from the prior, given any condition, that no earlier population has had. */
  private PosteriorWorlds start(int count) {
    return condition
        .map(given -> given.next(count))
        .orElseGet(
            () ->
                PosteriorWorlds.independent(
                    new LatentTable(Map.of(), StreamKeys.combine(~key, populations), true), count));
  }

  /** The places of the random numbers that the evidence depends on. */
  public Set<Long> settledPlaces() {
    Set<Long> places = new HashSet<>(sample.numbers().places());
    if (places.isEmpty()) {
      new BlockScheduler(1, resources.memoryBytes())
          .drawingFrom(sample.numbers().observedBy(places::add))
          .run(
              logLikelihood.operator(),
              0,
              Math.min(OBSERVED_WORLDS, sample.roots().length),
              logLikelihood.counter());
    }
    return places;
  }

  /** The reasons to distrust the last sample. */
  public List<Diagnostic> diagnostics() {
    return condition.filter(ConditionSampler::isDoubtful).isPresent()
        ? List.of(Diagnostic.POOR_SPLITTING)
        : List.of();
  }

  /** How the last sample was drawn, for EXPLAIN ANALYZE. */
  public String how() {
    return Stream.concat(condition.map(ConditionSampler::how).stream(), Stream.of(how))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }
}
