package org.ulamdb.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.testing.TestDatabase;

/** COMPARE and SENSITIVITY at sizes, and over numbers of trials, that a script cannot check. */
class JointFormsTest {
  private static final int TRIALS = 1000;

  private final TestDatabase database = new TestDatabase();

  @AfterEach
  void close() {
    database.close();
  }

  /**
   * Each trial has variables of its own. At a true coverage of 95%, the count leaves its range once
   * in 10,000 times.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "STATISTIC = 'mean' | 1",
        "STATISTIC = 'quantile', LEVEL = 0.9 | 1 + 0.2 * 1.2815516",
        "STATISTIC = 'shortfall', LEVEL = 0.1 | 1 - 0.2 * 1.7549833"
      })
  void intervalsOfDifferencesCover(String options, String truth) {
    Object held =
        database.value(
            """
            CREATE TABLE m AS SELECT trial, Normal(0, 1) AS z, Normal(0, 1) AS noise
              FROM generate_series(1, %s) t(trial);
            SELECT count(*) FROM (
              SELECT trial, k, CASE k WHEN 1 THEN z ELSE 1 + 1.2 * (0.96 * z + 0.28 * noise) END AS y
              FROM m, (VALUES (1), (2)) c(k) WITH RESULTDISTRIBUTION COMPARE k OPTION (%s))
            WHERE k = 2 AND %s BETWEEN ci_low AND ci_high"""
                .formatted(TRIALS, options, truth));
    assertThat((Long) held).isBetween(922L, 975L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"COMPARE k", "SENSITIVITY", "SENSITIVITY TO (SELECT k, x FROM m WHERE k < 3)"})
  void answersDoNotDependOnThreads(String form) {
    database.run(
        "CREATE TABLE m AS SELECT k, Gamma(2, k) AS x, Bernoulli(0.3) AS hit FROM generate_series(1, 4) t(k)");
    String query =
        "SELECT k, SUM(x) AS y FROM m WHERE hit = 1 GROUP BY k WITH RESULTDISTRIBUTION MONTECARLO(6000) "
            + form;
    assertThat(database.rows("SET threads = 3; " + query))
        .isEqualTo(database.rows("SET threads = 1; " + query));
  }

  /** The group is too rare for the probe, and empty in nearly all worlds. */
  @Test
  void aRareGroupCountsInAllWorlds() {
    String query =
        "SELECT hit, SUM(x) AS y FROM (SELECT Bernoulli(0.0005) AS hit, Normal(5, 1) AS x) GROUP BY hit WITH RESULTDISTRIBUTION MONTECARLO(20000) ";
    double mean = (Double) database.value("SELECT mean FROM (" + query + "SUMMARY) WHERE hit = 1");
    assertThat(database.column("SELECT mean FROM (" + query + "SENSITIVITY) WHERE hit = 1"))
        .hasSize(2)
        .allSatisfy(each -> assertThat((Double) each).isCloseTo(mean, within(1e-12)));
  }

  /** So many inputs take two batches. Each bound is 5 standard errors. */
  @Test
  void batchesOfManyInputsArePooled() {
    List<List<@Nullable Object>> rows =
        database.rows(
            """
            CREATE TABLE r AS SELECT i, Uniform(0, CASE i WHEN 1 THEN 30 ELSE 1 END) AS x
              FROM generate_series(1, 901) t(i);
            SELECT max(share), max(share_stderr), avg(share) FILTER (WHERE input <> '1') * 900, count(*)
            FROM (SELECT SUM(x) AS y FROM r WITH RESULTDISTRIBUTION MONTECARLO(19000)
                  SENSITIVITY TO (SELECT * FROM r))""");
    assertThat((Double) rows.get(0).get(0)).isCloseTo(0.5, within(0.024));
    assertThat((Double) rows.get(0).get(1)).isBetween(0.004, 0.0055);
    assertThat((Double) rows.get(0).get(2)).isCloseTo(0.5, within(0.06));
    assertThat(rows.get(0).get(3)).isEqualTo(901L);
  }
}
