package org.ulamdb.session;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.TestDatabase;

/**
 * Stops a long statement of every kind, by turns with a time limit and a request. {@code
 * -Dafter=300,1000,3000} chooses the milliseconds that each runs for, and prints how long it took
 * to stop.
 */
@Timeout(120)
class CancellationTest {
  private static final String AFTER = System.getProperty("after", "");
  private static final String STUCK = StuckPlugins.class.getName();
  private static final String SETUP =
      """
      SET iterations = 100000000;
      CREATE VIEW endless AS SELECT i FROM generate_series(1, 1000000000000) g(i);
      CREATE TABLE t AS SELECT i, i % 100 AS g, 1 + i * i % 17 AS m FROM generate_series(1, 20000) s(i);
      CREATE TABLE r AS SELECT i, g, Gamma(2, m) AS x, Poisson(50) AS n FROM t;
      CREATE TABLE few AS SELECT i, LogNormal(0, 1) AS x FROM generate_series(1, 200) g(i);
      CREATE PROCESS walk() AS START SELECT 0e0 AS x STEP SELECT Normal(x, 1) AS x;
      CREATE TABLE bound AS SELECT 9::BIGINT AS n;
      CREATE VIEW fact AS SELECT i % 50 AS day, 1 + i % 7 AS m FROM bound, generate_series(1, n) g(i);
      CREATE SAMPLE kept ON fact USING day MEASURES (m);
      CREATE VIEW long_fact AS SELECT i % 50 AS day, 1 + i % 7 AS m FROM endless""";

  private static final String STATEMENTS =
      """
      SELECT SUM(i % 7) FROM endless
      SELECT * FROM endless ORDER BY i % 1000, i
      SELECT * FROM endless WHERE i < 5000 OR i % 7 = 9
      WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT 1 FROM c) SELECT SUM(n) FROM c
      EXPLAIN ANALYZE SELECT * FROM endless
      CREATE TABLE copied AS SELECT * FROM endless
      INSERT INTO t SELECT i, 0, 0 FROM endless
      UPDATE t SET m = (SELECT SUM(i % 7) FROM endless)
      DELETE FROM t WHERE i = (SELECT SUM(i % 7) FROM endless)
      COPY (SELECT * FROM endless WHERE i % 1000 = 0) TO '@/out.csv'
      CREATE SAMPLE s ON long_fact USING day MEASURES (m)
      UPDATE bound SET n = 1000000000000
      SELECT SUM(Normal(i, 1)) FROM endless # SUMMARY
      SELECT SUM(x) FROM r # SUMMARY
      SELECT g, median(x) FROM r GROUP BY g # QUANTILES (0.5)
      SELECT COUNT(DISTINCT x) AS c FROM r # HISTOGRAM c
      SELECT x FROM r # FREQUENCYTABLE
      SELECT * FROM r # WORLDS
      SELECT SUM(x) FROM r WITH RESULTDISTRIBUTION MONTECARLO(ERROR 1e-9) SUMMARY
      SELECT COUNT(*) FROM r a JOIN r b ON a.n = b.n # SUMMARY
      SELECT COUNT(*) FROM r a LEFT JOIN r b ON a.x < b.x # SUMMARY
      SELECT COUNT(*) FROM r a WHERE x > ALL (SELECT x FROM r b WHERE b.i <> a.i) # SUMMARY
      SELECT COUNT(*) FROM (SELECT n FROM r EXCEPT ALL SELECT n + 1 FROM r) # SUMMARY
      SELECT MAX(w) FROM (SELECT median(x) OVER (ORDER BY x ROWS 9000 PRECEDING) AS w FROM r) # SUMMARY
      SELECT SUM(x) FROM (SELECT x FROM r ORDER BY x LIMIT 15000) # SUMMARY
      WITH w AS RandomWalk(1, 10000000, 0, 1e-9) SELECT MAX(value) FROM w # SUMMARY
      WITH w AS Repeat(10000000) SELECT SUM(Normal(i, 1)) FROM w # SUMMARY
      WITH o AS AsianOption(1, 0, 0.1, 1, 1000000, 1) SELECT value FROM o # SUMMARY
      WITH d AS Dirichlet(SELECT i, m FROM t) SELECT MAX(value) FROM d # SUMMARY
      WITH d AS Multinomial(1000000, (SELECT i, m FROM t)) SELECT MAX(value) FROM d # SUMMARY
      WITH c AS Copula(SELECT i, i + 1, 0.3 FROM t WHERE i < 2000) SELECT MAX(value) FROM c # SUMMARY
      WITH p AS walk() STEPS 10000000 SELECT MAX(x) FROM p # SUMMARY
      SELECT SUM(x) AS s FROM r WITH RESULTDISTRIBUTION MONTECARLO(1000) DOMAIN s >= QUANTILE(0.999999999) SUMMARY
      SELECT median(x) AS s FROM few WITH RESULTDISTRIBUTION MONTECARLO(9000) DOMAIN s >= QUANTILE(0.999999999) SUMMARY
      SELECT SUM(x) AS s FROM r WITH RESULTDISTRIBUTION MONTECARLO(9000) DOMAIN s >= QUANTILE(0.99) SUMMARY OPTION (METHOD = 'rejection')
      SELECT expected_max(x) FROM r
      SELECT aconf() FROM few a, few b, few c WHERE a.x * b.x > c.x + 90
      SELECT i, expectation(sin(x * n + Normal(x, n))) FROM r WHERE x * x > n + Gamma(n, 1)
      PROBABILITY OF x > 20000 WITHIN 10000000 STEPS FROM walk()
      PROBABILITY OF x > 40 WITHIN 100 STEPS FROM walk() OPTION (METHOD = 'srs', ERROR = 0.0001)
      PROBABILITY OF x > 50 + m WITHIN 100 STEPS FROM walk() FOR EACH v IN t
      FIT sqrt(a.i) + b.m FROM t a, t b WHERE b.i <= 20 GROUP BY a.i
      SELECT i, Fitted((SELECT m + sqrt(i) FROM t WHERE i // 10 = v.i // 10), family => 'GEV') FROM t v # SUMMARY
      FORECAST SUM(m) FROM long_fact USING day
      FORECAST SUM(m) FROM t USING i OPTION (SEASON = 24, BACKTEST = 500)
      FORECAST SUM(m) FROM t USING i OPTION (ORDER = ARRAY[5, 1, 5], SEASONAL_ORDER = ARRAY[2, 1, 2], SEASON = 52, BACKTEST = 500)
      FORECAST SUM(m) FROM t USING i OPTION (MODEL = 'ets', SEASON = 24, BACKTEST = 5000)
      FORECAST SUM(m) FROM t USING i OPTION (MODEL = 'lstm', LAGS = 100, UNITS = 64, BACKTEST = 500)""";

  @TempDir static Path folder;
  private static TestDatabase database;
  private static int stops;

  @BeforeAll
  static void open() throws IOException {
    database = new TestDatabase();
    database.run(SETUP);
    Files.writeString(folder.resolve("wide.csv"), "a;b\n" + "1,5;\"31.12.2020\"\n".repeat(200_000));
  }

  @AfterAll
  static void close() {
    database.close();
  }

  static Stream<Named<String>> statements() {
    String file = "SELECT SUM(a) FROM read_csv('@/wide.csv', skip => %s, header => false) f(a)";
    return Stream.concat(
        STATEMENTS.lines().map(line -> named(line, line)),
        Stream.of(
            named("reading files", listed(2000, " UNION ALL ", n -> file.formatted(n))),
            named(
                "parsing",
                "SELECT SUM(i % 7) FROM endless WHERE i NOT IN ("
                    + listed(2000, ", ", n -> "(".repeat(40) + n + ")".repeat(40))
                    + ")"),
            named(
                "the widest join",
                "SELECT SUM(e.i % 7) FROM endless e, " + listed(127, ", ", n -> "t t" + n)),
            named(
                "planning",
                "WITH c0 AS (SELECT i, x FROM r), "
                    + listed(
                        40,
                        ", ",
                        n ->
                            "c%s AS (SELECT a.i, a.x + b.x AS x FROM c%s a JOIN c%2$s b USING (i))"
                                .formatted(n, n - 1))
                    + " SELECT SUM(x) FROM c40 # SUMMARY")));
  }

  private static String listed(int count, String separator, IntFunction<String> item) {
    return IntStream.rangeClosed(1, count).mapToObj(item).collect(joining(separator));
  }

  @ParameterizedTest
  @MethodSource("statements")
  void aStatementStopsAndLeavesNothingRunning(String text) throws InterruptedException {
    for (String millis : (AFTER.isEmpty() ? "150" : AFTER).split(",", -1)) {
      Duration after = Duration.ofMillis(Long.parseLong(millis));
      long start = stop(text, after);
      awaitThreads();
      report(text, after, start);
    }
    assertUnchanged();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT SUM(draw()) FROM t # SUMMARY",
        "CREATE TABLE copied AS SELECT draw() WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS",
        "PROBABILITY OF value > 1 WITHIN 5 STEPS FROM path()",
        "CREATE VGFUNCTION late AS '$$Loading'"
      })
  void aPluginThatDoesNotReturnIsLeftBehind(String text) throws InterruptedException {
    database.run("CREATE OR REPLACE VGFUNCTION draw AS '" + STUCK + "$Drawing'");
    database.run("CREATE OR REPLACE PROCESS path AS '" + STUCK + "$Starting'");
    Duration after = Duration.ofMillis(300);
    report(text, after, stop(text.replace("$$", STUCK + "$"), after));
    // When the plug-in does return, its thread must keep out of the next transaction.
    database.run("BEGIN; INSERT INTO t VALUES (0, 0, 0)");
    StuckPlugins.GATE.release();
    awaitThreads();
    StuckPlugins.GATE.acquire();
    database.run("DELETE FROM t WHERE i = 0; COMMIT");
    assertUnchanged();
    assertThat(database.error("SELECT late()")).hasMessageContaining("no function");
  }

  @Test
  void anInterruptOfTheCallerCancels() {
    later(Duration.ofMillis(100), Thread.currentThread()::interrupt);
    UlamException error = database.error("SELECT SUM(i % 7) FROM endless");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(error.kind()).isEqualTo(UlamException.Kind.CANCELLED);
  }

  /** Most of these requests arrive while the transaction begins or the statement is planned. */
  @Test
  void aRequestAtAnyMomentLeavesTheConnectionUsable() {
    try (TestDatabase own = new TestDatabase()) {
      own.run("CREATE TABLE t (i INTEGER)");
      ScriptStatement insert = ScriptStatement.split("INSERT INTO t VALUES (1)").get(0);
      long inserted = 0;
      for (int micros = 0; micros < 8000; micros += 1 + micros / 100) {
        Cancellation cancellation = new Cancellation(Duration.ofNanos(1 + 1000L * micros));
        try {
          own.session().execute(insert, cancellation).close();
          inserted++;
        } catch (UlamException error) {
          assertThat(error.kind()).as("%s", error).isEqualTo(UlamException.Kind.CANCELLED);
        }
        assertThat(own.value("SELECT COUNT(*) FROM t")).isEqualTo(inserted);
      }
    }
  }

  /** Returns the time at which the statement started. */
  private static long stop(String text, Duration after) {
    String sql = text.replace("@", folder.toString()).replace("#", "WITH RESULTDISTRIBUTION");
    ScriptStatement statement = ScriptStatement.split(sql).get(0);
    long start = System.nanoTime();
    boolean byRequest = stops++ % 2 == 0;
    Cancellation cancellation = byRequest ? new Cancellation() : new Cancellation(after);
    if (byRequest) {
      later(after, cancellation::cancel);
    }
    assertThatThrownBy(
            () -> {
              try (StatementResult result = database.session().execute(statement, cancellation)) {
                while (result.next()) {
                  result.get(0);
                }
              }
            })
        .isInstanceOfSatisfying(
            UlamException.class,
            error ->
                assertThat(error.kind()).as("%s", error).isEqualTo(UlamException.Kind.CANCELLED));
    return start;
  }

  private static void later(Duration delay, Runnable action) {
    CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(action);
  }

  /** A statement's thread ends after its workers. */
  private static void awaitThreads() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("ulam-statement")) {
        thread.join();
      }
    }
  }

  private static void report(String text, Duration after, long start) {
    if (!AFTER.isEmpty()) {
      long overrun = Duration.ofNanos(System.nanoTime() - start).minus(after).toMillis();
      System.out.printf(
          Locale.ROOT, "%5d ms to stop after %5d ms: %.100s%n", overrun, after.toMillis(), text);
    }
  }

  private static void assertUnchanged() {
    assertThat(database.rows("SELECT COUNT(*), MAX(m), MAX(n) FROM t, bound"))
        .containsExactly(List.of(20_000L, 17L, 9L));
    assertThat(database.error("SELECT * FROM copied")).hasMessageContaining("no table");
    assertThat(folder.toFile().list()).containsExactly("wide.csv");
  }
}
