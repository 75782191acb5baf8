package org.ulamdb.rare.splitting;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.family.Normal;

/**
 * Searches for the {@link TailTriggers} that no push of one latent variable shows: rare outcomes
 * that must coincide, those amid a choice, and those that matter by their size and not their
 * chance. It repeats a {@link CutSetProbe} until new sets have become rare.
 */
public final class CutSetSearch {
  private static final int VERSIONS = 128;

  /** How far a step is pushed, at a chance of 1e-12, or 3e-6 if the query fails that far out. */
  private static final double[] DEPTHS = {7, 4.5};

  /** So few sets are kept even if some have been seen only once. */
  private static final int FEW_SETS = 16;

  private static final int LEAST_ROUNDS = 4;
  private static final int TRIALS_PER_STATE = 16;
  private static final long MOST_STEPS = 500_000_000;

  /** It is left out if one trial of each latent variable takes more steps than this. */
  private static final long MOST_WORK = 10_000_000;

  /** Nor may those steps be more than the sampler's budget over this. */
  private static final double BUDGET_PER_STEP = 1000;

  /** It takes at most so many rounds, and one more for each latent variable with rare states. */
  private static final int MOST_ROUNDS = 30;

  /** Within so many steps it may take ten times as many. */
  private static final long CHEAP_STEPS = 5_000_000;

  /** The search ends when sets seen once are this share of all sightings (Good and Turing). */
  private static final double UNSEEN = 0.01;

  /** It gives up when Chao's estimate of the number of sets that are still unseen is above this. */
  private static final int MOST_UNSEEN = 5000;

  /** A list that is cut short brings a warning if it has this many times the pilot's chance. */
  private static final double PROOF_OF_A_MISS = 3 * TriggerSearch.WIDENING;

  /** A version's chance of pulling a lever moves by this factor, towards half of them hitting. */
  private static final double ADAPTATION = 1.4;

  /** Relaxing sets may take this share of the sampler's budget, up to a number of steps. */
  private static final double SHARE_TO_RELAX = 0.02;

  private static final double MOST_STEPS_TO_RELAX = 3e8;

  private final Multiset<List<LatentRange>> sightings = HashMultiset.create();
  private final List<CutSetProbe.CutSet> sets = new ArrayList<>();
  private final ScoreModel model;
  private final TailPilotResult.Point start;
  private Optional<CutSetProbe.CutSet> diffuse = Optional.empty();
  private double usualScore;
  private boolean complete = true;

  /** The triggers, whether others like them may be missing, and the draws spent. */
  record Found(TailTriggers triggers, boolean partial, long draws) {}

  private CutSetSearch(ScoreModel model, TailPilotResult.Point start) {
    this.model = model;
    this.start = start;
  }

  /**
   * Takes the start of the tail, the triggers that are known, the most versions to hold, and the
   * budget of draws of the whole sampler.
   */
  static Found run(
      ScoreModel model,
      TailPilotResult.Point start,
      TailTriggers known,
      int room,
      double budget,
      long key,
      SamplerResources resources) {
    long draws = 0;
    for (double depth : DEPTHS) {
      VersionPopulation population =
          new VersionPopulation(model, Math.min(VERSIONS, room), key, resources);
      CutSetSearch search = new CutSetSearch(model, start);
      try {
        search.probe(population, depth, (long) Math.min(MOST_WORK, budget / BUDGET_PER_STEP), key);
        TailTriggers found = search.triggers(known);
        boolean partial =
            !search.complete && found.importance() > PROOF_OF_A_MISS * start.probability();
        Found relaxed =
            search.relax(
                known.and(found), population.versions.latentCount(), budget, room, key, resources);
        return new Found(
            found.and(relaxed.triggers()),
            partial && relaxed.triggers().all().isEmpty(),
            draws + relaxed.draws() + population.scorer.draws());
      } catch (UlamException e) {
        TailErrors.requireCausedByExtremes(e);
        draws += population.scorer.draws();
      }
    }
    return new Found(TailTriggers.NONE, false, draws);
  }

  /** All the sets that bring an ordinary world up to a score, or none if they are too many. */
  public static TailTriggers triggersOf(
      ScoreModel model, double score, long key, SamplerResources resources) {
    return run(
            model,
            new TailPilotResult.Point(score, 0),
            TailTriggers.NONE,
            VERSIONS,
            Double.POSITIVE_INFINITY,
            key,
            resources)
        .triggers();
  }

  private void probe(VersionPopulation population, double depth, long mostWork, long key) {
    List<LatentRange> rare = new ArrayList<>(population.versions.rareChoicesOf(population::start));
    if (copyUsualWorld(population)
        && !TriggerSearch.isTooCostly(model, population.versions, mostWork)) {
      rare.addAll(model.rareOutcomes());
      CutSetProbe probe = new CutSetProbe(population, rare, start.score(), depth);
      if (probe.levers() > 0) {
        repeat(probe, population, key);
        diffuse = model.showsComparisons() ? diffuse : probe.diffuseSet();
      }
    }
  }

  /** Copies the world at the upper quartile, unless it is in the tail already. */
  private boolean copyUsualWorld(VersionPopulation population) {
    double[] scores = population.scores();
    usualScore = Arrays.stream(scores).sorted().toArray()[3 * scores.length / 4];
    int[] parents = new int[scores.length];
    Arrays.fill(parents, Doubles.indexOf(scores, usualScore));
    population.cloneFrom(parents);
    return usualScore < start.score();
  }

  private void repeat(CutSetProbe probe, VersionPopulation population, long key) {
    int size = population.size();
    int halvings = Math.max(1, IntMath.log2(probe.levers(), RoundingMode.FLOOR) - 1);
    double[] chances = new double[size];
    Arrays.setAll(chances, version -> Math.scalb(1.0, -(version % halvings)));
    long sweep =
        IntStream.range(0, population.versions.siteCount())
            .mapToLong(site -> model.cost(site) * population.versions.site(site).latents.size())
            .sum();
    long steps = size * Math.max(1, sweep);
    int leastRounds = LEAST_ROUNDS + TRIALS_PER_STATE * probe.mostStates() / size;
    long mostRounds =
        Math.min(
            leastRounds
                + probe.levers()
                + Math.max(MOST_ROUNDS, Math.min(10 * MOST_ROUNDS, CHEAP_STEPS / steps)),
            Math.max(LEAST_ROUNDS, MOST_STEPS / steps));

    RandomStream stream = new RandomStream();
    for (int round = 1; round <= mostRounds; round++) {
      boolean[] hits = probe.pull(chances, stream.open(key, round));
      Arrays.setAll(
          chances, i -> hits[i] ? chances[i] / ADAPTATION : Math.min(1, chances[i] * ADAPTATION));
      Set<Integer> news = new HashSet<>();
      probe
          .minimize()
          .forEach(
              (version, set) -> {
                if (sightings.add(set, 1) == 0) {
                  news.add(version);
                }
              });
      if (!news.isEmpty()) {
        sets.addAll(probe.widen(news));
      }
      double once = seen(1);
      if (round >= leastRounds && once <= UNSEEN * sightings.size()) {
        return;
      }
      if (once * (once - 1) / (2 * (seen(2) + 1)) > MOST_UNSEEN) {
        break;
      }
    }
    complete = false;
  }

  /** The further triggers that {@link CutSetRelaxation} makes of the sets. */
  private Found relax(
      TailTriggers known,
      long latents,
      double budget,
      int room,
      long key,
      SamplerResources resources) {
    List<CutSetProbe.CutSet> candidates =
        sets.stream()
            .filter(set -> !model.showsComparisons() || (complete && set.members().size() > 1))
            .toList();
    if (candidates.isEmpty() && diffuse.isEmpty()) {
      return new Found(TailTriggers.NONE, false, 0);
    }
    VersionPopulation population =
        new VersionPopulation(model, Math.min(CutSetRelaxation.WORLDS, room), ~key, resources);
    double steps = Math.min(MOST_STEPS_TO_RELAX, SHARE_TO_RELAX * budget);
    TailTriggers relaxed =
        new CutSetRelaxation(population, known, start.score())
            .relax(candidates, diffuse, steps / (double) Math.max(1, latents));
    return new Found(
        relaxed.importance() > TriggerSearch.NEGLIGIBLE * start.probability()
            ? relaxed
            : TailTriggers.NONE,
        false,
        population.scorer.draws());
  }

  private static boolean isRare(CutSetProbe.CutSet set) {
    return Trigger.probabilityOf(set.members()) < Normal.STANDARD.cdf(-TriggerSearch.LEAST_DEPTH);
  }

  /** The number of sets that were seen so many times. */
  private double seen(int times) {
    return (double) sightings.entrySet().stream().filter(set -> set.getCount() == times).count();
  }

  private TailTriggers triggers(TailTriggers known) {
    Set<LatentVariable.Place> alone =
        known.all().stream().map(each -> each.ranges().get(0).place()).collect(Collectors.toSet());
    TailTriggers found =
        new TailTriggers(
            sets.stream()
                .filter(
                    set ->
                        set.members().size() > 1
                            || !set.members().get(0).isTail()
                            || !alone.contains(set.members().get(0).place()))
                .filter(CutSetSearch::isRare)
                .map(this::trigger)
                .toList());

    // Where splitting finds nothing, a part of the sets would pass for the whole tail.
    boolean matters =
        (complete || start.probability() > 0 || sets.size() < FEW_SETS)
            && found.importance() > TriggerSearch.NEGLIGIBLE * start.probability();
    return matters ? found : TailTriggers.NONE;
  }

  /** A set that leads far into the tail weighs more in its mean, and so is sampled more. */
  private Trigger trigger(CutSetProbe.CutSet set) {
    List<LatentRange> ranges = set.widened();
    double probability = Trigger.probabilityOf(ranges);
    double effect = (set.score() - start.score()) / (start.score() - usualScore);
    return new Trigger(
        ranges,
        HalfSpace.ALL,
        effect > 1
            ? Math.max(probability, Math.min(probability * effect, start.probability()))
            : probability);
  }
}
