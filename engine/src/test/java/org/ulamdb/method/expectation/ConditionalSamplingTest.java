package org.ulamdb.method.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.TestDatabase;

/** The standard errors of sampled figures are honest, and the figures repeat. */
class ConditionalSamplingTest {
  private static final int ROWS = 400;
  private static final String UNIFORMS =
      "CREATE TABLE t AS SELECT i, Uniform(0, 1) AS u, Uniform(0, 1) AS v, Uniform(0, 1) AS w FROM generate_series(1, %s) g(i);"
          .formatted(ROWS);

  private final TestDatabase database = new TestDatabase();

  @AfterEach
  void close() {
    database.close();
  }

  /**
   * Over 400 independent estimates, the errors in units of their standard errors must have a mean
   * within 0.25 of 0 and a spread within 0.2 of 1. Each fails less than once in a million seeds.
   */
  private void requireCalibrated(String estimates, double truth) {
    List<@Nullable Object> row =
        database
            .rows(
                "SELECT COUNT(*), AVG(z), STDDEV(z) FROM (SELECT (x - %s) / se AS z FROM (%s) e(i, x, se)) s"
                    .formatted(truth, estimates))
            .get(0);
    assertThat(row.get(0)).isEqualTo((long) ROWS);
    assertThat((Double) row.get(1)).isCloseTo(0, within(0.25));
    assertThat((Double) row.get(2)).isCloseTo(1, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "auto, conf(), 0.16666666666666666",
    "auto, expectation(u), 0.25",
    "auto, expected_sum(u), 0.041666666666666664",
    "auto, 'expectation(greatest(0.5 - u - v - w, 0))', 0.015625",
    "worlds, conf(), 0.16666666666666666",
    "worlds, expectation(u), 0.25",
    "worlds, expected_sum(u), 0.041666666666666664"
  })
  void errorsOfOneRowAreCalibrated(String integration, String figure, double truth) {
    database.run(UNIFORMS + "SET iterations = 4000; SET integration = '" + integration + "'");
    requireCalibrated(
        "SELECT i, %s AS x, standard_error(x) FROM t WHERE u + v + w < 1%s"
            .formatted(figure, figure.startsWith("expected_") ? " GROUP BY i" : ""),
        truth);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "worlds"})
  void errorsOfASumAreCalibratedWhenItsRowsShareVariables(String integration) {
    database.run(UNIFORMS + "SET integration = '" + integration + "'");
    requireCalibrated(
        "SELECT i, expected_sum(u) AS x, standard_error(x) FROM t, generate_series(1, 6) g(copy) WHERE u + v + w < 1 + copy - copy GROUP BY i",
        0.25);
  }

  @Test
  void errorsOfARareUnionAreCalibrated() {
    database.run(
        "CREATE TABLE t AS SELECT i, Exponential(1) AS x FROM generate_series(1, %s) g(i), generate_series(1, 8) h(j)"
            .formatted(ROWS));
    // The greatest of n exponentials, given that it is above c, has the mean c + Σ (−1)^(k+1) C(n,
    // k) e^(−kc) / k over the probability.
    double excess =
        IntStream.rangeClosed(1, 8)
            .mapToDouble(
                k ->
                    -Math.pow(-Math.exp(-4), k)
                        * CombinatoricsUtils.binomialCoefficientDouble(8, k)
                        / k)
            .sum();
    requireCalibrated(
        "SELECT i, expected_max(x) AS m, standard_error(m) FROM t WHERE x > 4 GROUP BY i",
        4 + excess / (1 - Math.pow(1 - Math.exp(-4), 8)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "worlds"})
  void threadsChangeNothing(String integration) {
    database.run(UNIFORMS + "SET integration = '" + integration + "'");
    String query =
        "SELECT i, conf(), expectation(u), standard_error(expectation(u)) FROM t WHERE u + v + w < 1";
    assertThat(database.rows("SET threads = 3;" + query))
        .isEqualTo(database.rows("SET threads = 1;" + query));
  }

  @ParameterizedTest
  @CsvSource({
    "u > 0.5, exact by formula (1)",
    "u * v > 0.5, exact by quadrature (1)",
    "u + v + w < 0.1, 'inverse-CDF sampling (1), rejection sampling (1)'",
    "abs(u + v + w - 1) < 1e-7, splitting with Metropolis moves (1)",
    "(SELECT median(v) FROM t) > u, '1,000 worlds on bundles, because of the aggregate median'"
  })
  void explainAnalyzeNamesTheMethods(String condition, String methods) {
    database.run(UNIFORMS);
    assertThat(
            database
                .column("EXPLAIN ANALYZE SELECT conf() FROM t WHERE i = 1 AND " + condition)
                .stream()
                .map(String::valueOf))
        .anySatisfy(line -> assertThat(line).contains("Integrate conf()").contains(methods));
  }

  @Test
  void aTimeoutStopsALongIntegration() {
    database.run(UNIFORMS + "SET iterations = 1000000000; SET timeout = '200ms'");
    assertThat(database.error("SELECT conf() FROM t WHERE u + v + w < 1").kind())
        .isEqualTo(UlamException.Kind.CANCELLED);
  }
}
