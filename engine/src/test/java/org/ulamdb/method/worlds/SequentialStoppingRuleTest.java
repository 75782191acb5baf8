package org.ulamdb.method.worlds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ulamdb.method.worlds.FakeQuery.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.SummaryForm;
import org.ulamdb.estimate.WorldCount.Fixed;
import org.ulamdb.estimate.WorldCount.ToPrecision;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.random.Sampling;

class SequentialStoppingRuleTest {
  private static FakeQuery normal(int seed, double mean, double deviation) {
    return FakeQuery.of(world -> random(seed, world).nextGaussian(mean, deviation));
  }

  private static RecordedEstimate run(
      FakeQuery query, double error, boolean absolute, int maxWorlds) {
    return new RecordedEstimate(
        query, new SummaryForm(), new ToPrecision(error, absolute, maxWorlds));
  }

  @Test
  void reachesThePrecisionAndRunsEachWorldOnce() {
    FakeQuery query = normal(0, 20, 8);
    RecordedEstimate outcome = run(query, 0.005, false, 1_000_000);
    // (1.96 × 8 / 0.1)² is 24,586.
    assertThat(outcome.worlds).isBetween(23_000, 30_000);
    assertThat(query.worldsRun).hasValue(outcome.worlds);
    assertThat(outcome.get("ci_high") / outcome.get("mean")).isLessThanOrEqualTo(1.005);
    assertThat(outcome.warnings).isEmpty();
    assertThat(outcome.rows)
        .isEqualTo(new RecordedEstimate(query, new SummaryForm(), new Fixed(outcome.worlds)).rows);
  }

  /** At a true 95%, a count outside these bounds is a false alarm once in 300 times. */
  @Test
  void intervalsStillCoverAfterStoppingByTheData() {
    long covered =
        IntStream.range(0, 1000)
            .mapToObj(seed -> FakeQuery.of(world -> random(seed, world).nextExponential()))
            .map(query -> run(query, 0.035, false, 1_000_000))
            .filter(outcome -> outcome.get("ci_low") <= 1 && 1 <= outcome.get("ci_high"))
            .count();
    assertThat(covered).isBetween(930L, 970L);
  }

  @Test
  void aRoundThatStartsAgainKeepsTheEarlierOnes() {
    FakeQuery hungry = normal(0, 20, 8).needing(world -> world < 5000 ? 0L : 1_000_000L);
    assertThat(run(hungry, 0.1, true, 1_000_000).rows)
        .isEqualTo(run(normal(0, 20, 8), 0.1, true, 1_000_000).rows);
  }

  @Test
  void theLeastPreciseKeyDecides() {
    FakeQuery query =
        normal(0, 20, 0.1).row("Graz", w -> w % 10 == 0, w -> random(1, w).nextGaussian(20, 2));
    assertThat(run(query, 0.1, true, 1_000_000).worlds).isBetween(13_000, 20_000);
  }

  @Test
  void anEventThatThePilotMissesIsWaitedFor() {
    RecordedEstimate outcome =
        run(FakeQuery.of(w -> w % 5000 == 4999 ? 1e6 : 100), 0.5, false, 10_000_000);
    assertThat(outcome.worlds).isGreaterThanOrEqualTo(10 * 5000);
    assertThat(100 + (1e6 - 100) / 5000).isBetween(outcome.get("ci_low"), outcome.get("ci_high"));
    assertThat(outcome.warnings).isEmpty();
  }

  @Test
  void aMeasureThatNeverVariesEndsWithAWarning() {
    RecordedEstimate outcome = run(FakeQuery.of(world -> 5), 0.01, false, 10_000_000);
    assertThat(outcome.worlds).isBetween(100_000, 120_000);
    assertThat(outcome.warnings).singleElement().asString().contains("the same value");
  }

  @Test
  void theLimitEndsItWithAWarning() {
    RecordedEstimate outcome = run(normal(0, 20, 8), 0.001, false, 5000);
    assertThat(outcome.worlds).isEqualTo(5000);
    assertThat(outcome.warnings)
        .singleElement()
        .asString()
        .contains("MAX_ITERATIONS", "the mean of x for city = 'Bonn'", "needs about 6");
  }

  @Test
  void aRelativeErrorOfZeroSuggestsAnAbsoluteOne() {
    for (FakeQuery query : List.of(FakeQuery.of(w -> w % 2 * 2 - 1), FakeQuery.of(w -> 0))) {
      assertThat(run(query, 0.01, false, 20_000).warnings.get(0)).contains("ABSOLUTE");
    }
  }

  @Test
  void anInfiniteMeanIsNotWaitedFor() {
    RecordedEstimate outcome = run(FakeQuery.of(world -> 1.0 / world), 0.01, false, 10_000_000);
    assertThat(outcome.worlds).isEqualTo(1000);
    assertThat(outcome.warnings).singleElement().asString().contains("infinite");
  }

  @Test
  void withoutMeasuresTheSharesOfTheRowsMustBePrecise() {
    FakeQuery query =
        new FakeQuery(DataType.VARCHAR)
            .row("Bonn", world -> true, world -> world % 2 == 0 ? "even" : "odd")
            .row("Bonn", world -> world % 4 == 0, world -> "even");
    List<String> warnings = new ArrayList<>();
    int worlds =
        new MonteCarloEstimator(
                RecordedEstimate.EXECUTION,
                WorldDesign.of(Sampling.PLAIN),
                new KnownGroups(),
                (collector, view) -> Optional.empty(),
                0.95,
                RecordedEstimate.MEMORY,
                warnings::add)
            .worldsNeeded(query, query.layout(), new ToPrecision(0.01, true, 1_000_000));
    // (1.96 × 0.5 / 0.01)² is 9,604.
    assertThat(worlds).isBetween(9604, 11_000);
    assertThat(warnings).isEmpty();
  }
}
