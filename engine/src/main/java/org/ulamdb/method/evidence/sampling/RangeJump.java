package org.ulamdb.method.evidence.sampling;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ulamdb.random.RandomStream;
import org.ulamdb.rare.splitting.FavouredRanges;

/**
 * A Metropolis–Hastings move into and out of the rare ranges of one latent variable that the
 * evidence favours. Half of its proposals come from those ranges, and half from the prior.
 */
final class RangeJump {
  /** The proposal is near the target, so these leave a few particles in a thousand unmixed. */
  private static final int REPEATS = 10;

  /** Fewer particles than this in the ranges are too few to be left to resampling. */
  private static final int ENOUGH = 30;

  private final List<FavouredRanges.Favoured> ranges;
  private final long latent;
  private final double total;

  RangeJump(List<FavouredRanges.Favoured> ranges) {
    this.ranges = ranges;
    latent = ranges.get(0).range().place().key();
    total = ranges.stream().mapToDouble(FavouredRanges.Favoured::probability).sum();
  }

  /** Whether some particles, given as this variable's normal scores, hold too few of its ranges. */
  boolean isNeeded(Map<Long, double[]> normalScores) {
    double[] scores = requireNonNull(normalScores.get(latent));
    return Arrays.stream(scores).filter(score -> logExcess(score) > 0).count()
        < Math.max(ENOUGH, total * scores.length / 2);
  }

  long latent() {
    return latent;
  }

  void apply(ParticlePopulation population, Map<Long, double[]> normalScores, double power) {
    long key = population.nextKey();
    double[] all = requireNonNull(normalScores.get(latent));
    population.forEach(
        (batch, number) -> {
          double[] now =
              Arrays.copyOfRange(all, number * batch.size(), (number + 1) * batch.size());
          RandomStream stream = new RandomStream().open(key, number);
          double[] proposed = new double[now.length];
          double[] logRatios = new double[now.length];
          for (int repeat = 0; repeat < REPEATS; repeat++) {
            Arrays.setAll(proposed, i -> propose(stream));
            Arrays.setAll(logRatios, i -> logExcess(now[i]) - logExcess(proposed[i]));
            batch.metropolis(Map.of(latent, proposed), logRatios, power).stream()
                .forEach(i -> now[i] = proposed[i]);
          }
        });
  }

  private double propose(RandomStream stream) {
    double left = 2 * total * stream.nextUniform();
    for (FavouredRanges.Favoured each : ranges) {
      left -= each.probability();
      if (left < 0) {
        return each.range().score(stream.nextUniform());
      }
    }
    return stream.nextNormal();
  }

  /** The logarithm of twice the proposal's density over the prior's. */
  private double logExcess(double score) {
    double excess = 1;
    for (FavouredRanges.Favoured each : ranges) {
      if (each.range().contains(score)) {
        excess += each.probability() / total / each.range().probability();
      }
    }
    return StrictMath.log(excess);
  }
}
