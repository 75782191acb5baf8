package org.ulamdb.rare.splitting;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.splitting.CutSetProbe.CutSet;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;

/**
 * Takes out of a cut set the members that other variables can make up for. The far tail of a load
 * is only one way for it to pass a random strength, so the set would hold a mere part of its event.
 * Such a member is better left to chance, with the others held in their states.
 */
final class CutSetRelaxation {
  /** The worlds in which a member is left to chance. */
  static final int WORLDS = 2048;

  /** So many of them must reach the tail by no known trigger. */
  private static final int HITS = 2;

  /** Only the likeliest sets are tried. */
  private static final int MOST_SETS = 8;

  private final VersionPopulation population;
  private final TailTriggers known;
  private final double threshold;
  private final long key;
  private final RandomStream stream = new RandomStream();

  /**
   * Takes versions to try in, the triggers found so far, and the score at which the tail starts.
   */
  CutSetRelaxation(VersionPopulation population, TailTriggers known, double threshold, long key) {
    this.population = population;
    this.known = known;
    this.threshold = threshold;
    this.key = key;
  }

  /** The sets that are worth trying. */
  static List<CutSet> candidates(List<CutSet> sets) {
    return sets.stream()
        .filter(set -> set.members().size() > 1)
        .sorted(Comparator.comparingDouble(set -> -Trigger.probabilityOf(set.members())))
        .limit(MOST_SETS)
        .toList();
  }

  /** What is left of those sets that lose some members, but not all. */
  List<CutSet> relax(List<CutSet> sets) {
    population.start();
    return sets.stream()
        .flatMap(
            set -> {
              List<LatentRange> needed =
                  set.members().stream().filter(member -> isNeeded(member, set)).toList();
              return needed.isEmpty() || needed.size() == set.members().size()
                  ? Stream.<CutSet>empty()
                  : Stream.of(new CutSet(needed, set.score()));
            })
        .distinct()
        .toList();
  }

  private boolean isNeeded(LatentRange member, CutSet set) {
    if (!member.isTail()) {
      return true;
    }
    List<LatentRange> others = set.members().stream().filter(each -> !each.equals(member)).toList();
    List<ColumnVector> plain =
        others.stream().map(range -> latentOf(range).values.copy(population.size())).toList();
    for (int version = 0; version < population.size(); version++) {
      stream.open(key, version);
      for (LatentRange range : others) {
        latentOf(range).setScore(version, range.score(stream.nextUniform()), key);
      }
    }
    population.start();
    int[] occurring = known.count(population.versions);
    // Halfway to the set's own score, the tail's usual worlds do not pass for hits.
    double floor = threshold / 2 + set.score() / 2;
    long hits =
        IntStream.range(0, occurring.length)
            .filter(version -> occurring[version] == 0 && population.scores()[version] >= floor)
            .count();
    for (int i = 0; i < others.size(); i++) {
      latentOf(others.get(i)).values = plain.get(i);
    }
    return hits < HITS;
  }

  private LatentVariable latentOf(LatentRange range) {
    return population.versions.latent(range.site(), range.place());
  }
}
