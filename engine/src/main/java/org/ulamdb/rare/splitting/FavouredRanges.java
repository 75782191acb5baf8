package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.spi.UlamException;

/**
 * Finds the rare outcomes of single variables that a tilt by exp(power × score) makes likely, such
 * as a fault that explains the evidence. Particles may all lack one, and no small move leads to it.
 * Each particle tries one far or rare range of a latent variable. The range's chance, times the
 * mean change of the tilt, then estimates its probability.
 */
public final class FavouredRanges {
  private static final double NEAREST = 2;
  private static final double WIDTH = 0.5;
  private static final int CELLS_PER_SIDE = 11;

  /** A range is favoured if it raises the tilt by this factor. */
  private static final double FAVOURED = 2;

  /** The search is left out if it costs more than this many passes over the sites. */
  private static final int MOST_PASSES = 256;

  /** A model may fail on values that it would never meet. After this many, the search ends. */
  private static final int MOST_FAILURES = 16;

  /** A range of a latent variable, with its estimated probability under the tilt. */
  public record Favoured(LatentRange range, double probability) {}

  private final Supplier<ParticleBatch> particles;
  private final double power;
  private ParticleBatch batch;

  private FavouredRanges(Supplier<ParticleBatch> particles, double power) {
    this.particles = particles;
    this.power = power;
    batch = particles.get();
  }

  /**
   * The favoured ranges with at least some probability, for each latent variable that has any.
   *
   * @param particles gives a copy of a sample from the tilted distribution
   */
  public static List<List<Favoured>> find(
      Supplier<ParticleBatch> particles, double power, double least) {
    return new FavouredRanges(particles, power).search(least);
  }

  private List<List<Favoured>> search(double least) {
    List<List<Favoured>> found = new ArrayList<>();
    int failures = 0;
    for (List<LatentRange> ranges : candidates()) {
      try {
        List<Favoured> own = probe(ranges);
        own.removeIf(each -> each.probability() < least);
        if (!own.isEmpty()) {
          found.add(own);
        }
      } catch (UlamException failure) {
        TailErrors.requireCausedByExtremes(failure);
        if (++failures == MOST_FAILURES) {
          break;
        }
        batch = particles.get();
      }
    }
    return found;
  }

  private List<List<LatentRange>> candidates() {
    DatabaseVersions versions = batch.versions;
    Map<LatentVariable.Place, List<LatentRange>> amid =
        Stream.concat(
                versions.rareChoicesOf(() -> batch.scorer.start(batch.scores())).stream(),
                batch.model.rareOutcomes().stream())
            .collect(Collectors.groupingBy(LatentRange::place));
    List<List<LatentRange>> all = new ArrayList<>();
    long costOfPass = 0;
    long cost = 0;
    for (int site = 0; site < versions.siteCount(); site++) {
      costOfPass += batch.model.cost(site);
      for (LatentVariable latent : versions.site(site).latentsByKey()) {
        cost += batch.model.cost(site);
        List<LatentRange> ranges = new ArrayList<>(amid.getOrDefault(latent.place, List.of()));
        for (int cell = 0; cell < 2 * CELLS_PER_SIDE; cell++) {
          double depth = NEAREST + WIDTH * (cell >> 1);
          ranges.add(new LatentRange(site, latent.place, cell % 2 * 2 - 1, depth, depth + WIDTH));
        }
        all.add(ranges);
      }
    }
    return cost > MOST_PASSES * costOfPass ? List.of() : all;
  }

  /** Tries the ranges of one latent variable, and leaves the particles as they were. */
  private List<Favoured> probe(List<LatentRange> ranges) {
    DatabaseVersions versions = batch.versions;
    int site = ranges.get(0).site();
    int size = batch.size();
    LatentVariable latent = versions.latent(site, ranges.get(0).place());
    ColumnVector old = latent.values;
    latent.values = old.copy(size);
    double[] tried = new double[size];
    versions.streams(latent.key, 1, versions.all()).nextUniforms(tried);
    for (int i = 0; i < size; i++) {
      latent.setScore(i, ranges.get(i % ranges.size()).score(tried[i]), 0);
    }
    batch.scorer.attempt(site, versions.all(), tried);
    batch.scorer.settle(site, SelectionVector.of(), SelectionVector.all(size));
    latent.values = old;
    List<Favoured> favoured = new ArrayList<>();
    for (int range = 0; range < ranges.size(); range++) {
      double gain =
          IntStream.iterate(range, i -> i < size, i -> i + ranges.size())
              .mapToDouble(i -> StrictMath.exp(power * (tried[i] - batch.scores()[i])))
              .average()
              .orElse(0);
      if (gain > FAVOURED) {
        LatentRange own = ranges.get(range);
        favoured.add(new Favoured(own, Math.min(1, gain * own.probability())));
      }
    }
    return favoured;
  }
}
