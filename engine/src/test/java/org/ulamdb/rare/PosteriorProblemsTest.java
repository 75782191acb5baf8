package org.ulamdb.rare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Estimates under GIVEN and LOGLIKELIHOOD against exact answers. {@code -Dseeds=200} makes it a
 * study of coverage, with the large problems too, and {@code -Dproblem} chooses by a part of the
 * name.
 */
class PosteriorProblemsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  /** An honest interval misses by so many times its own reach less than once in 10,000. */
  private static final double FAR = 2.2;

  static Stream<RareProblem> problems() throws IOException {
    return RareProblem.read("posteriors.sql").stream()
        .filter(problem -> SEEDS > 1 || !problem.name().startsWith("large"))
        .filter(RareProblem::isChosen);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void intervalsHold(RareProblem problem) {
    if (SEEDS > 1) {
      problem.verify(SEEDS);
      return;
    }
    RareProblem.Trial trial = problem.run(1);
    RareProblem.Estimate estimate = trial.estimates().get(0);
    assertThat(trial.exact())
        .isBetween(
            estimate.value() - FAR * (estimate.value() - estimate.low()),
            estimate.value() + FAR * (estimate.high() - estimate.value()));
  }
}
