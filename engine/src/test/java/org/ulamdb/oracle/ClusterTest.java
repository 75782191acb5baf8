package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.testing.Answer;

/** Statements that are split among tasks give what they give in one process. */
class ClusterTest {
  private static final String WORLDS = " WITH RESULTDISTRIBUTION MONTECARLO(7) WORLDS";
  private static final long TASK_BYTES = 256 << 20;
  private static final int SLICE_ROWS = 25;

  @TempDir private static Path folder;
  private static Twins twins;

  @BeforeAll
  static void createTables() throws IOException {
    twins = open(TASK_BYTES);
  }

  private static Twins open(long taskBytes) throws IOException {
    Twins opened = new Twins(SLICE_ROWS, taskBytes);
    String script = Files.readString(GeneratedQueriesTest.TABLES.resolveSibling("cluster.sql"));
    opened.same(script.replace("${dir}", folder.toString()));
    return opened;
  }

  @AfterAll
  static void close() {
    twins.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT sum(x), count(*), avg(x), avg(n), min(x), max(name), sum(n), bool_or(n > 15) FROM loss",
        "SELECT name, day, sum(price), avg(price), count(name) FROM loss WHERE n > 12 GROUP BY 1, 2",
        "SELECT avg(x), count(*), sum(x) FILTER (WHERE n > 3), count_if(k = 1) FROM loss WHERE n > 17",
        "SELECT stddev(x), var_pop(n), skewness(x), kurtosis(x), corr(x, m), regr_intercept(x, n) FROM loss",
        "SELECT k, product(x / m), var_samp(x) FILTER (WHERE n > 13) FROM loss GROUP BY k",
        "SELECT n, count(*) FROM loss GROUP BY n HAVING sum(x) > 20",
        "SELECT region, sum(x) FROM loss JOIN kinds USING (k) GROUP BY region",
        "SELECT region, max(x * f) FROM loss LEFT JOIN factor USING (k) GROUP BY ROLLUP (region)",
        "SELECT k, sum(x) FROM keyed GROUP BY k ORDER BY 2 LIMIT 3",
        "SELECT sum(x) FROM chosen",
        "SELECT sum(a.x * b.x) FROM loss a JOIN loss b ON a.id = b.id + 150",
        "SELECT (SELECT sum(x) FROM loss WHERE loss.k = kinds.k) / (SELECT sum(x) FROM loss) FROM kinds",
        "SELECT count(*) FROM loss WHERE x > (SELECT avg(m) FROM big)",
      })
  void splitsByData(String query) {
    assertThat(twins.explain(query + WORLDS)).contains("split by data", "over the 300 rows");
    int before = twins.cluster.shuffles();
    twins.sameOnCluster(query + WORLDS);
    assertThat(twins.cluster.shuffles()).isEqualTo(before + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT k, f FROM factor WHERE f > 3 | it reads no large Parquet file",
        "SELECT id, name, x FROM loss WHERE n > 12 | no random aggregate ranges over",
        "SELECT median(x) FROM loss | median cannot be merged",
        "SELECT count(DISTINCT n) FROM loss | count(DISTINCT ...) cannot be merged",
        "SELECT sum(f * m) FROM factor JOIN big USING (k) | the driver sums",
        "SELECT sum(x * r) FROM (SELECT x, rank() OVER (ORDER BY m) AS r FROM loss) | a window",
        "SELECT sum(x) FROM (SELECT x FROM loss ORDER BY m LIMIT 9) | a window, a limit",
        "SELECT count(*) FROM kinds LEFT JOIN loss ON n = kinds.k + 15 | a window, a limit",
      })
  void splitsByWorldsAndSaysWhy(String query, String reason) {
    assertThat(twins.explain(query + WORLDS)).contains("split by worlds, as " + reason);
    twins.sameOnCluster(query + WORLDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT count(*) FROM big | on the driver, as ordinary SQL",
        "SELECT expected_sum(f) FROM factor | on the driver, as expectations",
        "SELECT f FROM factor WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS | as there is only one world",
        "FORECAST SUM(amount) FROM sales USING day OPTION (MODEL = 'naive') | as there is only one series",
      })
  void staysOnTheDriverAndSaysWhy(String query, String reason) {
    int before = twins.cluster.tasks();
    assertThat(twins.explain(query)).contains(reason);
    twins.same(query);
    assertThat(twins.cluster.tasks()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT region, sum(f) AS f FROM factor GROUP BY region WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.02) SUMMARY",
        "SELECT count(*) FROM factor WHERE f > 5 WITH RESULTDISTRIBUTION MONTECARLO(5000)",
        "SELECT k, sum(f) FROM factor WHERE f > 30 GROUP BY k WITH RESULTDISTRIBUTION MONTECARLO(9000) SUMMARY",
        "SELECT k, count(*) FROM factor WHERE f > 30 GROUP BY k WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.002 ABSOLUTE) SUMMARY",
        "SELECT k, sum(f) AS t FROM factor WHERE f > 20 GROUP BY k WITH RESULTDISTRIBUTION MONTECARLO(30) DOMAIN t >= QUANTILE(0.9) SUMMARY",
        "SELECT region, median(f) AS m, count(*) AS t FROM factor WHERE f > 5 GROUP BY region WITH RESULTDISTRIBUTION MONTECARLO(30) DOMAIN t <= 0 SUMMARY OPTION (METHOD = 'gibbs', ERROR = 0.3)",
        "SELECT sum(Normal(nullif(m, 3), 1)) FROM big WITH RESULTDISTRIBUTION MONTECARLO(20) SUMMARY",
        "CREATE TABLE kept AS SELECT k, f FROM factor WITH RESULTDISTRIBUTION MONTECARLO(50) QUANTILES (0.5); SELECT * FROM kept",
        "SELECT k, Normal(mean, stddev) AS g FROM (SELECT k, f FROM factor WITH RESULTDISTRIBUTION MONTECARLO(20) SUMMARY)"
            + WORLDS,
        "SELECT region, sum(f) AS f FROM factor GROUP BY region WITH RESULTDISTRIBUTION MONTECARLO(200) COMPARE region",
        "SELECT sum(x * f) AS t FROM loss JOIN factor USING (k) WITH RESULTDISTRIBUTION MONTECARLO(200) SENSITIVITY",
        "SELECT sum(f) AS t FROM factor WITH RESULTDISTRIBUTION MONTECARLO(5000) SENSITIVITY TO (SELECT k, sum(f) FROM factor GROUP BY k)",
        "SELECT sum(f) AS t FROM factor WITH RESULTDISTRIBUTION MONTECARLO(30) DOMAIN t >= QUANTILE(0.9) SUMMARY",
        "SELECT sum(x) AS t FROM loss WITH RESULTDISTRIBUTION MONTECARLO(30) DOMAIN t >= QUANTILE(0.9) SUMMARY OPTION (METHOD = 'rejection')",
        "SELECT region, sum(f) AS t FROM factor GROUP BY region WITH RESULTDISTRIBUTION MONTECARLO(30) DOMAIN t >= QUANTILE(0.999) SUMMARY OPTION (METHOD = 'gibbs', ERROR = 0.3)",
        "SELECT sum(Pareto(2.5, s)) AS t FROM kinds WITH RESULTDISTRIBUTION MONTECARLO(30) DOMAIN t >= QUANTILE(0.99999) SUMMARY",
        "SELECT median(f) AS t FROM factor WITH RESULTDISTRIBUTION MONTECARLO(30) DOMAIN t >= 12 SUMMARY OPTION (METHOD = 'gibbs', ERROR = 0.3)",
        "PROBABILITY OF x > 18 WITHIN 20 STEPS FROM walk(0) OPTION (PATHS = 'paths'); SELECT * FROM paths",
        "PROBABILITY OF x > 9 WITHIN 20 STEPS FROM walk(0) OPTION (METHOD = 'srs', ERROR = 0.01)",
        "PROBABILITY OF x > 12 WITHIN 20 STEPS FROM walk(0) OPTION (LEVELS = ARRAY[4, 8])",
        "PROBABILITY OF floor(x) = 18 WITHIN 20 STEPS FROM walk(0)",
        "PROBABILITY OF x > 9 WITHIN 9 STEPS FROM looking(kind.k) FOR EACH kind IN kinds",
        "WITH p AS looking(2) STEPS 3 SELECT step, x FROM p" + WORLDS,
        "FORECAST SUM(amount) FROM sales GROUP BY shop USING day OPTION (MODEL = 'ets', HISTORY = TRUE)",
        "FORECAST SUM(amount) FROM sales GROUP BY shop USING day OPTION (MODEL = 'theta', BACKTEST = 2)",
        "FORECAST SUM(amount) FROM sales WHERE shop < 3 OR day = DATE '2020-01-02' GROUP BY shop USING day OPTION (MODEL = 'naive')",
        "FORECAST SUM(amount) FROM sales GROUP BY ROLLUP (shop) USING day OPTION (MODEL = 'theta', HOLIDAYS = 'GB')",
        "FORECAST SUM(amount) FROM sales GROUP BY ROLLUP (shop) USING day OPTION (MODEL = 'theta', PATHS = TRUE, FORE_PERIOD = 2)"
            + WORLDS,
        "CREATE PROCESS demand AS FORECAST SUM(amount) FROM sales GROUP BY shop USING day OPTION (MODEL = 'ets');"
            + " WITH p AS demand(2) STEPS 3 SELECT step, value FROM p"
            + WORLDS,
      })
  void answersAlike(String script) {
    twins.sameOnCluster(script);
  }

  /** No process holds all rows, so none can test the model for outcomes that it has not seen. */
  @Test
  void splitByDataLacksOnlyTheStressTest() {
    String query =
        "SELECT n, measure, value, ci_low, ci_high, shortfall, presence FROM (SELECT n, count(*), sum(x) FROM loss WHERE n > 15 GROUP BY n WITH RESULTDISTRIBUTION MONTECARLO(40) QUANTILES (0.5))";
    Answer alone = twins.alone.run(query);
    Answer split = twins.split.run(query);
    Rows.requireSame(query, alone.rows(), split.rows());
    assertThat(split.warnings())
        .isEqualTo(alone.warnings().stream().filter(each -> !each.contains("too rare")).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"arithmetic", "priority"})
  void drawsTheSameSample(String weight) {
    int before = twins.cluster.tasks();
    twins.same(
        "CREATE SAMPLE thin ON sales USING day MEASURES (amount, item)"
            + " OPTION (RATE = ARRAY[0.3, 0.8], WEIGHT = '%s')".formatted(weight));
    assertThat(twins.cluster.tasks()).isGreaterThan(before + 2);
    twins.same("INSERT INTO sales SELECT * FROM sales WHERE item = 1; SHOW SAMPLES");
    twins.sameOnCluster(
        "FORECAST SUM(amount) FROM sales GROUP BY shop OPTION (MODEL = 'naive', RATE = 0.8, HISTORY = TRUE)");
    twins.sameOnCluster("FORECAST AVG(amount) FROM sales GROUP BY shop OPTION (MODEL = 'naive')");
    twins.same("DROP SAMPLE thin");
  }

  @Test
  void drawsAreExactlyTheSame() {
    String query = "SELECT k, min(x), max(x) FROM keyed GROUP BY k" + WORLDS;
    assertThat(twins.split.rows(query)).isEqualTo(twins.alone.rows(query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT sum(Normal(0, 1) + Normal(m, IF(id = 222, -1, 1))) FROM big | id = 222",
        "SELECT Normal(0, 1) + Normal(0, IF(k = 3, -1, 1)) FROM kinds | k = 3",
        "SELECT sum(1 / (n - n)) FROM loss | zero",
        "SELECT sum(x) FROM (FOR EACH b IN (SELECT id % 299 AS id FROM big) KEY (id) WITH x AS Normal(0, 1) SELECT x.value AS x FROM x) | must be unique",
        "PROBABILITY OF ln(x + 9) > 9 WITHIN 20 STEPS FROM walk(0) OPTION (METHOD = 'srs') | positive",
      })
  void failsAlike(String query, String words) {
    assertThat(twins.sameError(query)).contains(words);
  }

  @Test
  void takesSeveralWavesIfTasksHaveLittleMemory() throws IOException {
    try (Twins small = open(1 << 20)) {
      small.same("SELECT id, x FROM loss WITH RESULTDISTRIBUTION MONTECARLO(500) SUMMARY");
      assertThat(small.cluster.tasks()).isGreaterThan(8);
      small.same(
          "SELECT max(t) AS t FROM (SELECT sum(x) AS t FROM loss GROUP BY id)"
              + " WITH RESULTDISTRIBUTION MONTECARLO(500) SUMMARY");
      assertThat(small.cluster.shuffles()).isGreaterThan(2);
    }
  }

  @Test
  void staysOnTheDriverIfItsRowsAreTooManyToBroadcast() {
    try (Twins small = new Twins(SLICE_ROWS, 1 << 20)) {
      String query = "SELECT max(Normal(i, 1)) FROM generate_series(1, 200000) g(i)" + WORLDS;
      Answer answer = small.split.run(query);
      assertThat(answer.rows()).isEqualTo(small.alone.rows(query));
      assertThat(answer.warnings()).singleElement().asString().contains("ran on the driver");
      assertThat(small.cluster.tasks()).isZero();
    }
  }

  /** Here the table plain is a file, of which each row is a slice. */
  @Test
  void answersGeneratedQueriesAlike() throws IOException {
    String file = "'" + folder.resolve("plain.parquet") + "'";
    String tables =
        Files.readString(GeneratedQueriesTest.TABLES)
            .replaceFirst(
                "CREATE TABLE twins",
                "COPY plain TO %1$s; DROP TABLE plain; CREATE VIEW plain AS SELECT * FROM %1$s; $0"
                    .replace("%1$s", Matcher.quoteReplacement(file)));
    try (Twins generated = new Twins(1, TASK_BYTES)) {
      generated.same(tables);
      LongStream.iterate(Long.getLong("seed", 1) << 32, seed -> seed + 1)
          .mapToObj(seed -> new GeneratedQuery(seed).toString())
          .filter(query -> query.length() < 500)
          .limit(Integer.getInteger("queries", 20))
          .forEach(
              query -> {
                generated.same("SELECT * FROM (" + query + ") q" + WORLDS);
                generated.same("SELECT count(*) FROM (" + query + ") q" + WORLDS);
              });
      assertThat(generated.cluster.shuffles()).isPositive();
    }
  }
}
