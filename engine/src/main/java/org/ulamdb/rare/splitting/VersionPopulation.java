package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.tail.LatentTable;
import org.ulamdb.rare.tail.TailWorld;

/**
 * The particles of one splitting run (MCDB-R's algorithm 3), on one thread: versions of the
 * database, with their scores and common weight. Each descends from a root, which was a plain
 * world, and stands for a share of that root.
 */
final class VersionPopulation {
  /**
   * Only a world that is lighter than this is searched for a uniform number that has run out of
   * digits.
   */
  private static final double SMALL_WEIGHT = 1e-12;

  private static final int SEPARATING_PART = 6;

  final DatabaseVersions versions;
  final ScoreModel.Scorer scorer;
  private final GibbsUpdate update;
  private final RandomStream stream = new RandomStream();
  private final boolean keepsNumbers;
  private double[] scores;
  private int[] roots;
  private double weight = 1;

  /** Makes so many roots, which {@link #start} evaluates. */
  VersionPopulation(ScoreModel model, int size, long key, SamplerResources resources) {
    versions = new DatabaseVersions(model.sites(), size, key, resources.memoryBytes());
    scorer = model.scorer(versions);
    update = new GibbsUpdate(versions, scorer);
    keepsNumbers = resources.keepsNumbers();
    scores = new double[size];
    roots = IntStream.range(0, size).toArray();
  }

  /** Scores the roots. All other methods need that to have been done. */
  void start() {
    scorer.start(scores);
  }

  int size() {
    return scores.length;
  }

  /** The scores by version. The array is the population's own. */
  double[] scores() {
    return scores;
  }

  /** The share of a root that each version stands for. */
  double weight() {
    return weight;
  }

  int countFrom(double cutoff) {
    return (int) Arrays.stream(scores).filter(score -> score >= cutoff).count();
  }

  /**
   * Discards the versions below a cutoff, and clones the others to a size. By systematic
   * resampling, each gets its due number of clones on average, and within one. Returns false if
   * none is left.
   */
  boolean select(double cutoff, int size) {
    int[] survivors = IntStream.range(0, size()).filter(i -> scores[i] >= cutoff).toArray();
    if (survivors.length == 0) {
      return false;
    }
    versions.advance();
    long offset = stream.open(versions.key(0, 0), 0).nextBelow(survivors.length);
    int[] parents = new int[size];
    Arrays.setAll(parents, i -> survivors[(int) ((offset + (long) i * survivors.length) / size)]);
    cloneFrom(parents);
    weight *= (double) survivors.length / size;
    return true;
  }

  /** Makes version i a copy of version {@code parents[i]}. */
  void cloneFrom(int[] parents) {
    versions.clone(parents);
    scorer.clone(parents);
    double[] oldScores = scores;
    int[] oldRoots = roots;
    scores = Arrays.stream(parents).mapToDouble(parent -> oldScores[parent]).toArray();
    roots = Arrays.stream(parents).map(parent -> oldRoots[parent]).toArray();
  }

  void sweep(ScoreLevel level, int times) {
    for (int i = 0; i < times; i++) {
      update.sweep(versions.siteCount(), level, scores);
    }
  }

  /**
   * Ends a level with a part of a sweep, to decorrelate clones. After one sweep they still have
   * similar scores, since its last updates took the same old values out of each.
   */
  void separate(ScoreLevel level) {
    update.sweep(versions.siteCount() / SEPARATING_PART, level, scores);
  }

  /**
   * The versions at or above a cutoff as worlds.
   *
   * @param shares by version, the part of its weight that counts
   */
  List<TailWorld> worlds(double cutoff, double[] shares) {
    SelectionVector chosen =
        SelectionVector.of(
            IntStream.range(0, size()).filter(i -> scores[i] >= cutoff && shares[i] > 0).toArray());
    if (chosen.size() == 0) {
      return List.of();
    }
    versions.advance();
    List<LatentVariable> outsideSites = new ArrayList<>();
    versions.onNewLatent(keepsNumbers ? outsideSites::add : latent -> {});
    List<List<@Nullable Object>> rows = scorer.rows(chosen, scores);
    versions.onNewLatent(latent -> {});
    LatentTable numbers = keepsNumbers ? versions.toTable(chosen, outsideSites) : null;

    List<TailWorld> worlds = new ArrayList<>();
    for (int i = 0; i < chosen.size(); i++) {
      int version = chosen.get(i);
      double share = weight * shares[version];
      boolean outOfDigits = share < SMALL_WEIGHT && versions.isOutOfDigits(version);
      worlds.add(
          new TailWorld(
              scores[version],
              share,
              roots[version],
              rows.get(i),
              outOfDigits,
              numbers == null ? null : new LatentTable.Row(numbers, i)));
    }
    return worlds;
  }
}
