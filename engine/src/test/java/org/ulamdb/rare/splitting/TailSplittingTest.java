package org.ulamdb.rare.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;
import org.ulamdb.testing.TestDatabase;

public class TailSplittingTest {
  private static final int REPLICATES = 200;
  private static final String NORMALS =
      "CREATE TABLE n AS SELECT i, Normal(0, 1) AS x FROM generate_series(1, 9) g(i);";

  private final TestDatabase database = new TestDatabase();

  @AfterEach
  void close() {
    database.close();
  }

  /**
   * Each group is an independent replicate. Intervals that cover 95% cover under 88% of 200 once in
   * 30,000 tests. The Pareto figures are by convolution, and the portfolio's by quadrature.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SUM(Normal(0, 0.5)) | 4 | QUANTILE(0.99999) | threshold | 4.264891 | 4.478733
          SUM(Pareto(2.5, 1)) | 10 | QUANTILE(0.99999) | threshold | 266.3204 | 433.7430
          COUNT_IF(SQRT(0.5) * (z + Normal(0, 1)) < -2.5) | 5 | 5 | tail_probability | 3.096008e-05 | 5
          SUM(Bernoulli(0.003)) | 1 | QUANTILE(0.99) | threshold | 0 | 0.3
          SUM(Bernoulli(0.01)) | 40 | QUANTILE(0.99) | tail_probability | 0.01 | 2.823513676
          SUM(Normal(0, 1) + 100 * Bernoulli(0.001) * Bernoulli(0.001)) | 1 | 5 | tail_probability | 1.2866513e-6 | 78.876631
          GREATEST(SUM(Normal(5, 1)), SUM(Normal(-70, 25)) + 3 * MAX(z)) | 2 | 17 | tail_probability | 5.199693e-06 | 23.84829
          """)
  void intervalsCover(
      String measure, int rows, String domain, String figure, double exact, double shortfall) {
    database.run(
        """
        CREATE TABLE factors AS SELECT k, Normal(0, 1) AS z FROM generate_series(1, %s) g(k);
        CREATE TABLE tails AS SELECT k, %s AS s FROM factors, generate_series(1, %s) GROUP BY k
          WITH RESULTDISTRIBUTION MONTECARLO(50) DOMAIN s >= %s SUMMARY OPTION (ERROR = 0.15)"""
            .formatted(REPLICATES, measure, rows, domain));
    List<@Nullable Object> covered =
        database
            .rows(
                "SELECT COUNT_IF(ABS(%1$s - %2$s) <= 1.96 * %1$s_stderr), COUNT_IF(%3$s BETWEEN ci_low AND ci_high) FROM tails"
                    .formatted(figure, exact, shortfall))
            .get(0);
    assertThat(covered).allSatisfy(count -> assertThat((Long) count).isGreaterThanOrEqualTo(176));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SUM(x) / 3", "MEDIAN(x) * 2", "MAX(x)"})
  void threadsChangeNoAnswer(String measure) {
    database.run(NORMALS);
    for (String level : List.of("0.99", "0.99999")) {
      String query =
          "SELECT %s AS s FROM n WITH RESULTDISTRIBUTION MONTECARLO(50) DOMAIN s >= QUANTILE(%s) SUMMARY"
              .formatted(measure, level);
      assertThat(database.rows("SET threads = 3;" + query))
          .isEqualTo(database.rows("SET threads = 1;" + query));
    }
  }

  @Test
  void explainShowsTheLooperAndItsChoices() {
    String explain =
        NORMALS
            + "EXPLAIN ANALYZE SELECT MEDIAN(x) AS s FROM n WITH RESULTDISTRIBUTION MONTECARLO(10)"
            + " DOMAIN s <= QUANTILE(0.001) SUMMARY OPTION (LEVELS = 3, POPULATION = 500, SWEEPS = 2)";
    assertThat(database.column(explain).toString())
        .contains("GibbsLooper SUMMARY over 10 worlds with s <= QUANTILE(0.001)")
        .contains("gibbs: 3 levels, 500 roots, 2 sweeps")
        .contains("because of the aggregate median");
  }

  @Test
  void timeoutStopsTheSampler() {
    database.run(NORMALS + "SET timeout = 0.5");
    String query =
        "SELECT SUM(x) AS s FROM n WITH RESULTDISTRIBUTION DOMAIN s >= 45 SUMMARY OPTION (ERROR = 0.01, BUDGET = 1e15)";
    assertThat(database.error(query).kind()).isEqualTo(UlamException.Kind.CANCELLED);
  }

  /** The tolerances are five standard errors. */
  @Test
  void plugInsMayReadAnyNumberOfRandomNumbers() {
    database.run(
        """
        CREATE VGFUNCTION Tries AS '%1$s$Tries';
        CREATE VGFUNCTION Failures AS '%1$s$Failures';
        CREATE TABLE tries AS FOR EACH r IN generate_series(1, 2) WITH t AS Tries() SELECT t.n FROM t;
        CREATE TABLE failures AS WITH f AS Failures() SELECT f.n FROM f"""
            .formatted(TailSplittingTest.class.getName()));
    String tail =
        "SELECT tail_probability FROM (SELECT %s WITH RESULTDISTRIBUTION MONTECARLO(50) DOMAIN s >= 16 SUMMARY OPTION (METHOD = 'gibbs'))";
    // Two geometric counts reach 16 if at most one of the first 17 tries succeeds.
    assertThat((Double) database.value(tail.formatted("SUM(n) AS s FROM tries")))
        .isCloseTo(18 / Math.pow(2, 17), withinPercentage(50));
    assertThat((Double) database.value(tail.formatted("COUNT(*) AS s FROM failures")))
        .isCloseTo(1 / Math.pow(2, 16), withinPercentage(50));
  }

  @Test
  void theNumberOfLevelsIsThePapers() {
    // A fifth survives each level at the optimum, whatever the error.
    assertThat(SplittingSchedule.bestLevelCount(1e-3, 0.1)).isEqualTo(4);
    assertThat(SplittingSchedule.bestLevelCount(1e-7, 0.1)).isEqualTo(10);
    assertThat(SplittingSchedule.bestLevelCount(0.5, 0.1)).isEqualTo(1);
  }

  /** The number of failures before a success. */
  public static final class Tries implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder().output("n", ValueType.BIGINT).oneRow();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      return (random, output) -> {
        long failures = 0;
        while (random.uniform() < 0.5) {
          failures++;
        }
        output.add(failures);
      };
    }
  }

  /** A row for each failure before a success. */
  public static final class Failures implements VgPlugin {
    @Override
    public VgSignature signature() {
      return VgSignature.builder().output("n", ValueType.BIGINT).manyRows();
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      return (random, output) -> {
        for (long n = 1; random.bernoulli(0.5); n++) {
          output.add(n);
        }
      };
    }
  }
}
