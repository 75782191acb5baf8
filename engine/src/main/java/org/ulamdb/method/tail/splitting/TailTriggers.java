package org.ulamdb.method.tail.splitting;

import static org.ulamdb.random.ReproducibleMath.log;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.method.tail.core.TailStratum;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.family.Normal;

/**
 * The single big jumps of a tail: events in which one random number is so extreme that it brings a
 * world into the tail by itself, such as one huge claim or a catastrophe. Splitting may never meet
 * those worlds, as no rising scores lead up to them. But their probability is known, so they are
 * importance sampled, as a stratum of their own.
 */
record TailTriggers(List<Trigger> all) implements Serializable {
  static final TailTriggers NONE = new TailTriggers(List.of());

  /** The event that a latent variable's normal score, times a sign, is at least a depth. */
  record Trigger(int site, LatentVariable.Place place, int sign, double depth)
      implements Serializable {
    double probability() {
      return Normal.STANDARD.cdf(-depth);
    }
  }

  double probability() {
    return all.stream().mapToDouble(Trigger::probability).sum();
  }

  /** By version, how many of the triggers occur in it. */
  int[] count(DatabaseVersions versions) {
    int[] counts = new int[versions.size()];
    for (Trigger trigger : all) {
      LatentVariable latent = versions.latent(trigger.site(), trigger.place());
      for (int version = 0; version < counts.length; version++) {
        counts[version] += trigger.sign() * latent.score(version) >= trigger.depth() ? 1 : 0;
      }
    }
    return counts;
  }

  /** Samples so many worlds, each given that a trigger occurs, and keeps those from a score up. */
  TailStratum run(ScoreModel model, int size, double floor, long key, SamplerResources resources) {
    VersionPopulation population = new VersionPopulation(model, size, key, resources);
    double[] probabilities = all.stream().mapToDouble(Trigger::probability).toArray();
    CumulativeTable chances = CumulativeTable.ofWeights(probabilities, probabilities.length);
    double total = probability();
    double[] shares = new double[size];
    RandomStream stream = new RandomStream();
    for (int version = 0; version < size; version++) {
      stream.open(StreamKeys.combine(key, 0), version);
      int chosen = chances.pick(stream.nextBits());
      Trigger trigger = all.get(chosen);
      // Squaring a uniform visits the far end more often, which steadies a heavy tail's mean.
      double root = stream.nextUniform();
      double depth =
          Normal.STANDARD.inverseLogTail(
              log(probabilities[chosen]) + 2 * log(root), TailSide.UPPER);
      population
          .versions
          .latent(trigger.site(), trigger.place())
          .setScore(version, trigger.sign() * depth, key);
      shares[version] = total * 2 * root;
    }
    population.start();
    int[] occurring = count(population.versions);
    Arrays.setAll(shares, version -> shares[version] / Math.max(1, occurring[version]));
    return new TailStratum(size, size, population.worlds(floor, shares), population.scorer.draws());
  }
}
