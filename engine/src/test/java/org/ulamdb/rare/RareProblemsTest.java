package org.ulamdb.rare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Estimates of rare events against exact answers. {@code -Dseeds=100} makes it a study of coverage,
 * {@code -Dproblem} chooses by a part of the name, and {@code -Dmodels} sets how many are
 * generated.
 */
class RareProblemsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  /** At a true coverage of 95%, a problem's count is a false alarm at most this often. */
  private static final double FALSE_ALARM = 2e-4;

  static Stream<RareProblem> problems() throws IOException {
    return Stream.concat(
            RareProblem.published().stream(),
            LongStream.range(0, Long.getLong("models", 5)).mapToObj(FaultTreeGenerator::generate))
        .filter(
            problem ->
                Pattern.compile(System.getProperty("problem", "")).matcher(problem.name()).find());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void intervalsHoldAndNoErrorDeniesTheTruth(RareProblem problem) {
    long start = System.nanoTime();
    RareProblem.Trial trial = problem.run(SEEDS);
    if (SEEDS > 1) {
      System.out.printf(
          Locale.ROOT,
          "%3d of %d covered, mean %.2f and upper bound %.2f times the truth, %5.0f ms each: %s%n",
          trial.covered(),
          SEEDS,
          trial.estimates().stream()
                  .mapToDouble(RareProblem.Estimate::value)
                  .average()
                  .orElseThrow()
              / trial.exact(),
          trial.estimates().stream().mapToDouble(RareProblem.Estimate::high).average().orElseThrow()
              / trial.exact(),
          (double) (System.nanoTime() - start) / 1e6 / SEEDS,
          problem);
    }
    assertThat(trial.confidentlyWrong()).as("far from %s", trial.exact()).isEmpty();
    assertThat(trial.covered())
        .isGreaterThanOrEqualTo(
            BinomialDistribution.of(SEEDS, 0.95).inverseCumulativeProbability(FALSE_ALARM));
  }
}
