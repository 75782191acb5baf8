package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.splitting.CutSetProbe.CutSet;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;
import org.ulamdb.vg.family.Normal;

/**
 * Replaces the members of a cut set that other variables can make up for. The far tail of a load is
 * only one way for it to pass a random strength, so the set would hold a mere part of its event. A
 * {@link ConstrainedWalk} spreads over the whole event, and a {@link HalfSpace} is fitted to it.
 */
final class CutSetRelaxation {
  static final int WORLDS = 256;

  /** A member is soft if so many worlds reach the tail with it this far short of its range. */
  private static final int SOFT_HITS = 8;

  private static final double SHORT = 0.05;

  // Only the likeliest sets are tested, and fewer are relaxed.
  private static final int MOST_TESTED = 32;
  private static final int MOST_WALKS = 8;

  /** A half-space is kept if so many of its worlds reach the tail. */
  private static final int USEFUL_HITS = 3;

  /**
   * A few of the walk's worlds may have strayed to another event, so this share is not looked at.
   */
  private static final double STRAYED = 0.15;

  private static final double MARGIN = 0.1;

  private final VersionPopulation population;
  private final DatabaseVersions versions;
  private final TailTriggers known;
  private final double threshold;
  private final RandomStream stream = new RandomStream();
  private final List<Trigger> found = new ArrayList<>();

  /**
   * Takes versions to try in, the triggers found so far, and the score at which the tail starts.
   */
  CutSetRelaxation(VersionPopulation population, TailTriggers known, double threshold) {
    this.population = population;
    this.known = known;
    this.threshold = threshold;
    versions = population.versions;
  }

  /** The triggers that take the place of some sets, within a number of evaluated worlds. */
  TailTriggers relax(List<CutSet> sets, Optional<CutSet> diffuse, double mostWorlds) {
    population.start();
    double walks = Math.min(MOST_WALKS, mostWorlds / ConstrainedWalk.MOVES / population.size());
    Stream<CutSet> likeliest =
        sets.stream()
            .sorted(Comparator.comparingDouble(set -> -Trigger.probabilityOf(set.members())))
            .limit(MOST_TESTED);
    for (CutSet set : Stream.concat(likeliest, diffuse.stream()).toList()) {
      if (walks < 1) {
        break;
      }
      List<LatentRange> hard =
          IntStream.range(0, set.members().size())
              .filter(member -> !isSoft(set, member))
              .mapToObj(set.widened()::get)
              .toList();
      if (hard.size() < set.members().size()) {
        walks--;
        walkFrom(set, hard);
      }
    }
    return new TailTriggers(found);
  }

  /** Halfway to the set's own score, the tail's usual worlds do not pass for hits. */
  private double floor(CutSet set) {
    return threshold / 2 + set.score() / 2;
  }

  private boolean isSoft(CutSet set, int member) {
    LatentRange range = set.widened().get(member);
    if (!range.isTail()) {
      return false;
    }
    draw(new Trigger(set.members()));
    LatentVariable latent = versions.latent(range.site(), range.place());
    for (int version = 0; version < population.size(); version++) {
      latent.setScore(version, range.sign() * (range.depth() - SHORT), 0);
    }
    population.start();
    int[] occurring = known.and(new TailTriggers(found)).count(versions);
    return IntStream.range(0, occurring.length)
            .filter(
                version -> occurring[version] == 0 && population.scores()[version] >= floor(set))
            .count()
        >= SOFT_HITS;
  }

  /** Makes the versions fresh worlds in which a trigger occurs. */
  private void draw(Trigger trigger) {
    versions.advance();
    versions
        .latents()
        .forEach(
            latent -> latent.draw(versions.streams(latent.key, 0, versions.all()), latent.values));
    for (int version = 0; version < population.size(); version++) {
      trigger.impose(versions, version, stream.open(versions.key(0, 1), version), 0);
    }
  }

  private void walkFrom(CutSet set, List<LatentRange> hard) {
    draw(new Trigger(set.members()));
    population.start();
    if (!population.select(floor(set), population.size())) {
      return;
    }
    Set<LatentVariable.Place> held =
        hard.stream().map(LatentRange::place).collect(Collectors.toSet());
    Optional<LatentDirection> direction = new ConstrainedWalk(population, held, floor(set)).run();
    if (direction.isEmpty()) {
      return;
    }
    double[] lengths = direction.get().project(versions);
    Arrays.sort(lengths);
    double near = lengths[(int) (STRAYED * lengths.length)];
    double median = lengths[lengths.length / 2];
    // The first holds nearly all of the event, and the second is seldom outside it.
    for (double depth : List.of(2 * near - median - MARGIN, near)) {
      keepIfUseful(new Trigger(hard, new HalfSpace(direction.get(), depth), 0), floor(set));
    }
  }

  private void keepIfUseful(Trigger trigger, double floor) {
    draw(trigger);
    population.start();
    int hits = population.countFrom(floor);
    if (hits >= USEFUL_HITS
        && trigger.probability() < Normal.STANDARD.cdf(-TriggerSearch.LEAST_DEPTH)) {
      // Neyman's allocation: its probability times the spread of its hits.
      double importance = trigger.probability() * Math.sqrt((double) hits / population.size());
      found.add(new Trigger(trigger.ranges(), trigger.halfSpace(), importance));
    }
  }
}
