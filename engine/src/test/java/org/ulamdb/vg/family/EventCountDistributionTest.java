package org.ulamdb.vg.family;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A count drawn from a normal number changes exactly where the true cdf says, at every step. */
class EventCountDistributionTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  @ParameterizedTest
  @ValueSource(doubles = {32, 32.5, 47.3, 100, 165, 400.7, 5000, 3e6})
  void stepsAreWhereTheCdfPutsThem(double variance) {
    checkSteps((EventCountDistribution) Poisson.of(variance), PoissonDistribution.of(variance));
    for (double p : new double[] {0.01, 0.1, 0.2, 0.3, 0.4, 0.5}) {
      int trials = (int) Math.ceil(variance / (p * (1 - p)));
      checkSteps(
          (EventCountDistribution) Binomial.of(trials, p), BinomialDistribution.of(trials, p));
      for (double share : variance < 500 ? new double[] {0.01, 0.2, 0.5} : new double[0]) {
        int population = 2 * (int) (trials / (share * (1 - share)) / 2 + 1);
        int successes = (int) (p * population);
        int draws = (int) (share * population);
        checkSteps(
            (EventCountDistribution) Hypergeometric.of(population, successes, draws, false),
            HypergeometricDistribution.of(population, successes, draws));
      }
    }
  }

  private static void checkSteps(
      EventCountDistribution ours,
      org.apache.commons.statistics.distribution.DiscreteDistribution reference) {
    int first = reference.inverseCumulativeProbability(1e-20);
    int last = reference.inverseSurvivalProbability(1e-20);
    for (int count = first; count < last; count += 1 + (last - first) / 400) {
      double z =
          count < reference.getMean()
              ? NORMAL.inverseCumulativeProbability(reference.cumulativeProbability(count))
              : NORMAL.inverseSurvivalProbability(reference.survivalProbability(count));
      assertThat(new double[] {ours.fromNormal(z - 1e-8), ours.fromNormal(z + 1e-8)})
          .containsExactly(count, count + 1);
    }
  }
}
