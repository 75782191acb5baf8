package org.ulamdb.rare.splitting;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ulamdb.random.CumulativeTable;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.tail.TailStratum;

/**
 * The big jumps of a tail: events in which one random number, or a few together, bring a world into
 * the tail, such as one huge claim or two faults that coincide. Splitting may never meet those
 * worlds, as no rising scores lead up to them. But their probability is known, so they are
 * importance sampled, as a stratum of their own. Any set of events keeps the estimates unbiased.
 */
public record TailTriggers(List<Trigger> all) implements Serializable {
  public static final TailTriggers NONE = new TailTriggers(List.of());

  /**
   * The event that some latent variables are all in their ranges, and that others are in a
   * half-space.
   *
   * @param importance is in proportion to its share of the sample
   */
  public record Trigger(List<LatentRange> ranges, HalfSpace halfSpace, double importance)
      implements Serializable {
    Trigger(List<LatentRange> ranges) {
      this(ranges, HalfSpace.ALL, probabilityOf(ranges));
    }

    public static double probabilityOf(List<LatentRange> ranges) {
      return ranges.stream().mapToDouble(LatentRange::probability).reduce(1, (a, b) -> a * b);
    }

    public double probability() {
      return probabilityOf(ranges) * halfSpace.probability();
    }

    /** Whether it is just the far tail of one latent variable. */
    public boolean isSingleTail() {
      return ranges.size() == 1 && ranges.get(0).isTail() && halfSpace.components().isEmpty();
    }

    /**
     * Redraws a version's numbers so that it occurs. Returns their density given that, over the
     * density with which they were drawn.
     */
    double impose(DatabaseVersions versions, int version, RandomStream stream, long noise) {
      double ratio = 1;
      for (LatentRange range : ranges) {
        // Squaring a uniform visits the far end more often, which steadies a heavy tail's mean.
        double root = stream.nextUniform();
        versions
            .latent(range.site(), range.place())
            .setScore(version, range.score(isSingleTail() ? root * root : root), noise);
        ratio *= isSingleTail() ? 2 * root : 1;
      }
      double[] scores = halfSpace.draw(stream);
      for (int i = 0; i < scores.length; i++) {
        LatentDirection.Component component = halfSpace.components().get(i);
        versions.latent(component.site(), component.place()).setScore(version, scores[i], noise);
      }
      return ratio;
    }
  }

  double importance() {
    return all.stream().mapToDouble(Trigger::importance).sum();
  }

  TailTriggers and(TailTriggers others) {
    return new TailTriggers(Stream.concat(all.stream(), others.all.stream()).toList());
  }

  /** By version, how many of the triggers occur in it. */
  int[] count(DatabaseVersions versions) {
    int[] counts = new int[versions.size()];
    Map<LatentRange, BitSet> known = new HashMap<>();
    for (Trigger trigger : all) {
      BitSet occurring = new BitSet();
      occurring.set(0, counts.length);
      for (LatentRange range : trigger.ranges()) {
        occurring.and(known.computeIfAbsent(range, unused -> versionsIn(range, versions)));
      }
      double[] lengths = trigger.halfSpace().direction().project(versions);
      occurring.stream()
          .filter(version -> lengths[version] >= trigger.halfSpace().depth())
          .forEach(version -> counts[version]++);
    }
    return counts;
  }

  private static BitSet versionsIn(LatentRange range, DatabaseVersions versions) {
    LatentVariable latent = versions.latent(range.site(), range.place());
    BitSet inside = new BitSet();
    for (int version = 0; version < versions.size(); version++) {
      inside.set(version, range.contains(latent.score(version)));
    }
    return inside;
  }

  /** Samples so many worlds, each given that a trigger occurs, and keeps those from a score up. */
  TailStratum run(ScoreModel model, int size, double floor, long key, SamplerResources resources) {
    VersionPopulation population = new VersionPopulation(model, size, key, resources);
    double[] importances = all.stream().mapToDouble(Trigger::importance).toArray();
    CumulativeTable chances = CumulativeTable.ofWeights(importances, importances.length);
    double total = importance();
    double[] shares = new double[size];
    RandomStream stream = new RandomStream();
    for (int version = 0; version < size; version++) {
      stream.open(StreamKeys.combine(key, 0), version);
      Trigger trigger = all.get(chances.pick(stream.nextBits()));
      shares[version] =
          total
              * (trigger.probability() / trigger.importance())
              * trigger.impose(population.versions, version, stream, key);
    }
    population.start();
    int[] occurring = count(population.versions);
    Arrays.setAll(shares, version -> shares[version] / Math.max(1, occurring[version]));
    return new TailStratum(size, size, population.worlds(floor, shares), population.scorer.draws());
  }
}
