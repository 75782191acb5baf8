package org.ulamdb.rare;

import java.io.IOException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Estimates of rare events against exact answers. {@code -Dseeds=100} makes it a study of coverage,
 * {@code -Dproblem} chooses by a part of the name, and {@code -Dmodels} sets how many are
 * generated.
 */
class RareProblemsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  static Stream<RareProblem> problems() throws IOException {
    return Stream.concat(
            RareProblem.read("problems.sql").stream(),
            LongStream.range(0, Long.getLong("models", 5)).mapToObj(FaultTreeGenerator::generate))
        .filter(RareProblem::isChosen);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void intervalsHoldAndNoErrorDeniesTheTruth(RareProblem problem) {
    problem.verify(SEEDS);
  }
}
