package org.ulamdb.rare.splitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.rare.tail.LatentTable;
import org.ulamdb.rare.tail.TailErrors;

/**
 * Some particles of a sequential Monte Carlo sampler, with the Markov moves that keep their
 * distribution: that of plain worlds, tilted by exp(power × score). One thread at a time uses it.
 */
public final class ParticleBatch {
  // The uses of a step's keys.
  private static final int ACCEPTANCE = 1;
  private static final int LOW_BITS = 2;

  final ScoreModel model;
  final DatabaseVersions versions;
  final ScoreModel.Scorer scorer;
  private final GibbsUpdate update;
  private final double[] scores;
  private final double[] proposed;
  private final double[] uniforms;

  /** Whether the scorer still holds the values of proposals that were refused. */
  private boolean isStale;

  /** Makes so many particles, which {@link #load} must fill. */
  public ParticleBatch(ScoreModel model, int size, long key, long memoryBytes) {
    if (model.keptValues() * size * Double.BYTES > memoryBytes) {
      throw TailErrors.memory();
    }
    this.model = model;
    versions = new DatabaseVersions(model.sites(), size, key, memoryBytes);
    scorer = model.scorer(versions);
    update = new GibbsUpdate(versions, scorer);
    scores = new double[size];
    proposed = new double[size];
    uniforms = new double[size];
  }

  /** Becomes some consecutive rows of a table. */
  public void load(LatentTable table, int first) {
    versions.load(table, first);
    scorer.start(scores);
    isStale = false;
  }

  public LatentTable toTable() {
    return versions.toTable(versions.all(), List.of());
  }

  public int size() {
    return scores.length;
  }

  /** The scores by particle. The array is the batch's own. */
  public double[] scores() {
    return scores;
  }

  public long draws() {
    return scorer.draws();
  }

  /** The normal scores of each latent variable, by its key and then by particle. */
  public Map<Long, double[]> normalScores() {
    Map<Long, double[]> all = new HashMap<>();
    for (LatentVariable latent : versions.latents()) {
      double[] values = new double[size()];
      Arrays.setAll(values, latent::score);
      all.put(latent.key, values);
    }
    return all;
  }

  /** The number of particles that rest on a uniform number as extreme as its digits allow. */
  public long outOfDigits() {
    List<LatentVariable> latents = versions.latents();
    return IntStream.range(0, size())
        .filter(i -> latents.stream().anyMatch(latent -> latent.isOutOfDigits(i)))
        .count();
  }

  /** Updates each site in turn, by slice sampling. */
  public void sweep(double power) {
    refresh();
    update.sweepTilted(power, scores);
  }

  private void refresh() {
    if (isStale) {
      scorer.start(scores);
      isStale = false;
    }
  }

  /**
   * One Metropolis–Hastings step, which proposes other normal scores for some latent variables.
   *
   * @param logRatios by particle, the logarithm of the acceptance ratio but for the tilt
   * @return the particles that have moved
   */
  public BitSet metropolis(Map<Long, double[]> proposal, double[] logRatios, double power) {
    versions.advance();
    Map<LatentVariable, ColumnVector> old = new LinkedHashMap<>();
    for (LatentVariable latent : versions.latents()) {
      double[] normalScores = proposal.get(latent.key);
      if (normalScores != null) {
        old.put(latent, latent.values.copy(size()));
        long noise = versions.key(0, LOW_BITS);
        for (int i = 0; i < size(); i++) {
          latent.setScore(i, normalScores[i], noise);
        }
      }
    }
    scorer.start(proposed);
    isStale = true;
    versions.streams(0, ACCEPTANCE, versions.all()).nextUniforms(uniforms);
    BitSet moved = new BitSet(size());
    for (int i = 0; i < size(); i++) {
      if (ReproducibleMath.log(uniforms[i]) < logRatios[i] + power * (proposed[i] - scores[i])) {
        moved.set(i);
        scores[i] = proposed[i];
      }
    }
    SelectionVector refused =
        SelectionVector.of(IntStream.range(0, size()).filter(i -> !moved.get(i)).toArray());
    old.forEach((latent, values) -> refused.copy(values, latent.values, versions.all()));
    return moved;
  }
}
