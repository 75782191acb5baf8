package org.ulamdb.method.sample;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/**
 * Compares estimates with the exact series. All periods hold the same rows and are sampled
 * independently, so they are so many trials of one estimator.
 */
class SampleEstimatesTest {
  private static final int PERIODS = 200;

  /** A bound in standard errors that a normal error passes once in 150,000 times. */
  private static final double BOUND = 4.5;

  /** A heavy tail, a measure that is often 0 or NULL, and one of both signs. */
  private static final String ROWS =
      """
      CREATE TABLE rows AS
        SELECT t, i, POWER(i / 1000, -0.8) AS heavy,
          CASE i % 4 WHEN 0 THEN 0 WHEN 1 THEN NULL ELSE i % 13 END AS sparse,
          i * 37 % 101 - 40 AS signed, i % 10 AS other
        FROM generate_series(1, 200) a(t), generate_series(1, 1000) b(i);
      """;

  private record Estimates(double[] values, double[] errors) {}

  private static Estimates estimates(TestDatabase database, String aggregate, String sample) {
    Answer answer =
        database.run(
            """
            SELECT actual, actual_stderr FROM (FORECAST %s FROM rows WHERE i %% 3 > 0 USING t
              OPTION (SAMPLE = '%s', MODEL = 'naive', SEASON = 1, HISTORY)) WHERE forecast IS NULL"""
                .formatted(aggregate, sample));
    return new Estimates(numbers(answer.column("actual")), numbers(answer.column("actual_stderr")));
  }

  private static double[] numbers(List<@Nullable Object> column) {
    return column.stream().mapToDouble(each -> (Double) requireNonNull(each)).toArray();
  }

  private static double mean(IntToDoubleFunction ofPeriod) {
    return IntStream.range(0, PERIODS).mapToDouble(ofPeriod).average().orElseThrow();
  }

  /** Each call has a false-alarm rate of about 1e-4, mostly from the skew of the squared errors. */
  private static void assertHonest(TestDatabase database, String aggregate) {
    double exact = estimates(database, aggregate, "none").values()[0];
    Estimates sampled = estimates(database, aggregate, "s");
    IntToDoubleFunction error = t -> sampled.values()[t] - exact;
    double variance = mean(t -> Math.pow(error.applyAsDouble(t), 2));
    double reported = mean(t -> Math.pow(sampled.errors()[t], 2));
    double lagged = mean(t -> error.applyAsDouble(t) * error.applyAsDouble((t + 1) % PERIODS));
    assertThat(mean(error))
        .as("the bias of %s", aggregate)
        .isCloseTo(0, within(BOUND * Math.sqrt(variance / PERIODS)));
    assertThat(variance / reported).as("the variance of %s", aggregate).isBetween(0.55, 1.6);
    assertThat(lagged / variance)
        .as("the correlation of %s", aggregate)
        .isCloseTo(0, within(BOUND / Math.sqrt(PERIODS)));
  }

  private static String createSample(WeightingScheme weighting) {
    return "CREATE SAMPLE s ON rows USING t MEASURES (heavy, sparse, signed) OPTION (RATE = 0.15, WEIGHT = '%s')"
        .formatted(weighting.word());
  }

  @ParameterizedTest
  @EnumSource(WeightingScheme.class)
  void areUnbiasedAndKnowTheirVariance(WeightingScheme weighting) {
    try (TestDatabase database = new TestDatabase()) {
      database.run(ROWS + createSample(weighting));
      for (String aggregate :
          List.of(
              "SUM(heavy)",
              "SUM(sparse)",
              "SUM(signed)",
              "SUM(other)",
              "SUM(signed * other)",
              "COUNT(*)",
              "COUNT(sparse)",
              "AVG(sparse)",
              "AVG(signed)")) {
        assertHonest(database, aggregate);
      }
    }
  }

  /** The heavy rows come in the middle, so thresholds first rise and then fall. */
  @ParameterizedTest
  @EnumSource(names = {"OPTIMAL", "PRIORITY"})
  void staySoWhenRowsArriveInSteps(WeightingScheme weighting) {
    try (TestDatabase database = new TestDatabase()) {
      database.run(
          ROWS
              + "CREATE TABLE later AS SELECT * FROM rows; DELETE FROM rows WHERE i NOT BETWEEN 101 AND 500");
      database.run(createSample(weighting));
      database.run("INSERT INTO rows SELECT * FROM later WHERE i <= 100");
      // Earlier rows have made way: 15% of 100,000, within five standard deviations and 4%.
      assertThat((Long) database.run("SHOW SAMPLES").column("rows").get(0))
          .isBetween(13_800L, 16_200L);
      database.run("INSERT INTO rows SELECT * FROM later WHERE i > 500");
      for (String aggregate : List.of("SUM(heavy)", "SUM(signed)", "COUNT(*)")) {
        assertHonest(database, aggregate);
      }
    }
  }

  @Test
  void dependOnTheSeedButNotOnThreadsOrOtherPeriods() {
    try (TestDatabase database = new TestDatabase()) {
      String create =
          createSample(WeightingScheme.GEOMETRIC).replace("CREATE", "CREATE OR REPLACE");
      database.run(ROWS + "SET threads = 1;" + create);
      double[] first = estimates(database, "SUM(heavy)", "s").values();
      database.run("SET threads = 4;" + create);
      database.run(
          "INSERT INTO rows SELECT 201, i, 9 * heavy, sparse, signed, other FROM rows WHERE t = 1");
      database.run("UPDATE rows SET heavy = 0 WHERE t = 201 AND i < 9");
      assertThat(estimates(database, "SUM(heavy)", "s").values()).startsWith(first, within(1e-6));
      database.run("SET seed = 1;" + create);
      assertThat(estimates(database, "SUM(heavy)", "s").values()[0])
          .isNotCloseTo(first[0], within(1e-6));
    }
  }

  @Test
  void widenTheIntervalByTheirNoise() {
    try (TestDatabase database = new TestDatabase()) {
      database.run(ROWS + createSample(WeightingScheme.OPTIMAL));
      String reach =
          "SELECT high - forecast FROM (FORECAST SUM(heavy) FROM rows WHERE i % 3 > 0 OPTION (FORE_PERIOD = 1, SAMPLE = ";
      double error = estimates(database, "SUM(heavy)", "s").errors()[0];
      assertThat((Double) database.value(reach + "'none'))")).isCloseTo(0, within(1e-6));
      assertThat((Double) database.value(reach + "'s'))")).isGreaterThan(1.5 * error);
    }
  }
}
