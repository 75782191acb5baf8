package org.ulamdb.rare.splitting;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.random.RandomStream;

/**
 * Finds minimal cut sets, as of a fault tree: sets of rare states that together bring an ordinary
 * world into the tail. Each version is a copy of that world. It gets a random set of states, which
 * are then taken back one by one as long as it stays in the tail.
 */
final class CutSetProbe {
  private static final int MOST_MEMBERS = 4;

  /** A step latent rests near the median, but not on it, where an outcome might just begin. */
  private static final double REST = 0.0123;

  /** A latent is a step if the score is the same for all its values up to this depth. */
  private static final double USUAL_DEPTH = 2.3;

  /** One that is flat only up to here has rare states too, but rests where its world has it. */
  private static final double QUARTILE_DEPTH = 0.7;

  private final VersionPopulation population;
  private final double threshold;
  private final int size;
  private final List<Lever> levers = new ArrayList<>();
  private final SelectionVector none = new SelectionVector();
  private final double[] scores;

  /**
   * The smallest set so far that is not returned, as it is large or its members make up for one
   * another.
   */
  private Optional<CutSet> diffuse = Optional.empty();

  /** A latent variable with rare states, and the one that it is in, if any, by version. */
  private record Lever(
      int site,
      LatentVariable latent,
      double rest,
      List<LatentRange> states,
      Map<Integer, LatentRange> pulled) {}

  /**
   * A minimal cut set.
   *
   * @param members the states, each as wide as it can be with the others in theirs
   * @param score that of the world in which each only just holds
   */
  record CutSet(List<LatentRange> members, double score) {

    /** The states, made a little likelier to take in the near misses. */
    List<LatentRange> widened() {
      double factor = StrictMath.pow(TriggerSearch.WIDENING, 1.0 / members.size());
      return members.stream().map(range -> range.widened(factor)).toList();
    }
  }

  /** Takes copies of one world, the score at which the tail starts, and how far to push a step. */
  CutSetProbe(
      VersionPopulation population,
      List<LatentRange> rareOutcomes,
      double threshold,
      double depth) {
    this.population = population;
    this.threshold = threshold;
    size = population.size();
    scores = new double[size];
    Map<LatentVariable.Place, List<LatentRange>> outcomes =
        rareOutcomes.stream().collect(Collectors.groupingBy(LatentRange::place));
    for (int site = 0; site < population.versions.siteCount(); site++) {
      for (LatentVariable latent : population.versions.site(site).latentsByKey()) {
        List<LatentRange> states = new ArrayList<>(outcomes.getOrDefault(latent.place, List.of()));
        boolean step = isFlat(site, latent, USUAL_DEPTH);
        if (step || isFlat(site, latent, QUARTILE_DEPTH)) {
          states.add(LatentRange.beyond(site, latent.place, 1, depth));
          states.add(LatentRange.beyond(site, latent.place, -1, depth));
        }
        if (!states.isEmpty()) {
          levers.add(
              new Lever(site, latent, step ? REST : latent.score(0), states, new TreeMap<>()));
        }
      }
    }
  }

  /** Whether the score is the same for its values up to a depth. */
  private boolean isFlat(int site, LatentVariable latent, double depth) {
    SelectionVector few = SelectionVector.all(3);
    ColumnVector plain = latent.values.copy(size);
    for (int i = 0; i < few.size(); i++) {
      latent.setScore(i, (i - 1) * depth + REST, 0);
    }
    population.scorer.attempt(site, few, scores);
    population.scorer.settle(site, none, few);
    latent.values = plain;
    return scores[0] == scores[1] && scores[1] == scores[2];
  }

  /** The number of latent variables that have rare states. */
  int levers() {
    return levers.size();
  }

  int mostStates() {
    return levers.stream().mapToInt(lever -> lever.states().size()).max().orElse(0);
  }

  /** Puts each lever in a random state with its version's chance. Tells which are in the tail. */
  boolean[] pull(double[] chances, RandomStream stream) {
    for (Lever lever : levers) {
      rest(lever);
      for (int version = 0; version < size; version++) {
        if (stream.nextUniform() < chances[version]) {
          lever
              .pulled()
              .put(version, lever.states().get((int) stream.nextBelow(lever.states().size())));
          place(lever, version);
        }
      }
    }
    population.start();
    boolean[] hits = new boolean[size];
    for (int version = 0; version < size; version++) {
      hits[version] = population.scores()[version] >= threshold;
    }
    levers.forEach(lever -> lever.pulled().keySet().removeIf(version -> !hits[version]));
    return hits;
  }

  private void rest(Lever lever) {
    lever.pulled().clear();
    place(lever, 0);
    ColumnVector values = lever.latent().values;
    for (int version = 1; version < size; version++) {
      values.set(version, values, 0);
    }
  }

  private static void place(Lever lever, int version) {
    LatentRange state = lever.pulled().get(version);
    double score =
        state == null
            ? lever.rest()
            : state.isTail() ? state.sign() * state.depth() : state.score(0.5);
    lever.latent().setScore(version, score, 0);
  }

  /** By version, the states that are left once all that are not needed have been taken back. */
  Map<Integer, List<LatentRange>> minimize() {
    for (Lever lever : levers) {
      SelectionVector changed = pulled(lever);
      if (changed.size() > 0) {
        lever
            .pulled()
            .keySet()
            .forEach(version -> lever.latent().setScore(version, lever.rest(), 0));
        population.scorer.attempt(lever.site(), changed, scores);
        int[] spare =
            IntStream.range(0, changed.size()).filter(i -> scores[i] >= threshold).toArray();
        int[] needed =
            IntStream.range(0, changed.size()).filter(i -> scores[i] < threshold).toArray();
        population.scorer.settle(
            lever.site(), SelectionVector.of(spare), SelectionVector.of(needed));
        Arrays.stream(spare).forEach(i -> lever.pulled().remove(changed.get(i)));
        Arrays.stream(needed).forEach(i -> place(lever, changed.get(i)));
      }
    }
    Map<Integer, List<LatentRange>> sets = members();
    sets.values().stream().filter(set -> set.size() > MOST_MEMBERS).forEach(this::noteDiffuse);
    sets.values().removeIf(set -> set.size() > MOST_MEMBERS);
    return sets;
  }

  private void noteDiffuse(List<LatentRange> states) {
    if (diffuse.filter(known -> known.members().size() <= states.size()).isEmpty()) {
      diffuse = Optional.of(new CutSet(states, threshold));
    }
  }

  /** One of the sets that were left out, with its members far out. */
  Optional<CutSet> diffuseSet() {
    return diffuse;
  }

  private static SelectionVector pulled(Lever lever) {
    return SelectionVector.of(Ints.toArray(lever.pulled().keySet()));
  }

  private Map<Integer, List<LatentRange>> members() {
    Map<Integer, List<LatentRange>> sets = new TreeMap<>();
    for (Lever lever : levers) {
      lever
          .pulled()
          .forEach(
              (version, state) ->
                  sets.computeIfAbsent(version, unused -> new ArrayList<>()).add(state));
    }
    return sets;
  }

  /**
   * The minimal sets of some versions, with their tails as wide as can be. A set is left out if its
   * members make up for one another, as the terms of a sum do.
   */
  List<CutSet> widen(Set<Integer> versions) {
    Map<Integer, List<LatentRange>> deep = members();
    for (Lever lever : levers) {
      lever.pulled().keySet().retainAll(versions);
      if (!lever.pulled().isEmpty()) {
        bisect(lever);
      }
    }
    levers.forEach(lever -> lever.pulled().keySet().forEach(version -> place(lever, version)));
    population.start();
    members().keySet().stream()
        .filter(version -> population.scores()[version] < threshold)
        .forEach(version -> noteDiffuse(requireNonNull(deep.get(version))));
    return members().entrySet().stream()
        .map(set -> new CutSet(set.getValue(), population.scores()[set.getKey()]))
        .filter(set -> set.score() >= threshold)
        .toList();
  }

  /** Notes a lever's least depths, but leaves its values as they were. */
  private void bisect(Lever lever) {
    SelectionVector changed = pulled(lever);
    List<LatentRange> states = List.copyOf(lever.pulled().values());
    ColumnVector deep = lever.latent().values.copy(size);
    double[] hitting = states.stream().mapToDouble(LatentRange::depth).toArray();
    double[] missing = new double[hitting.length];
    for (int round = 0; round < TriggerSearch.BISECTIONS; round++) {
      for (int i = 0; i < hitting.length; i++) {
        lever
            .latent()
            .setScore(changed.get(i), states.get(i).sign() * (hitting[i] + missing[i]) / 2, 0);
      }
      population.scorer.attempt(lever.site(), changed, scores);
      population.scorer.settle(lever.site(), none, SelectionVector.all(changed.size()));
      for (int i = 0; i < hitting.length; i++) {
        (scores[i] >= threshold ? hitting : missing)[i] = (hitting[i] + missing[i]) / 2;
      }
    }
    lever.latent().values = deep;
    for (int i = 0; i < hitting.length; i++) {
      LatentRange state = states.get(i);
      if (state.isTail()) {
        lever
            .pulled()
            .put(
                changed.get(i),
                LatentRange.beyond(state.site(), state.place(), state.sign(), hitting[i]));
      }
    }
  }
}
