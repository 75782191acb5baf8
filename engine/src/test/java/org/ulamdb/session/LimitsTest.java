package org.ulamdb.session;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.TestDatabase;

/** The limits that docs/reference/reliability.md states. */
class LimitsTest {
  private final TestDatabase database = new TestDatabase();

  @AfterEach
  void stillWorks() {
    try (database) {
      assertThat(database.value("SELECT 'yes'")).isEqualTo("yes");
    }
  }

  @Test
  void aStatementHasAtMostTenMillionCharacters() {
    assertThat(database.error("SELECT '" + "x".repeat(9_999_992) + "'"))
        .hasMessageContaining("at most 10,000,000 characters");
  }

  @Test
  void bracketsAndCasesNest250Deep() {
    for (IntFunction<String> nested :
        List.<IntFunction<String>>of(
            n -> "SELECT " + "(0 + ".repeat(n) + "1" + ")".repeat(n) + " AS a",
            n -> "SELECT " + "CASE WHEN false THEN 0 ELSE ".repeat(n) + "1" + " END".repeat(n),
            n -> "SELECT * FROM (".repeat(n) + "SELECT 1 AS a" + ")".repeat(n))) {
      assertThat(database.value(nested.apply(250))).hasToString("1");
      assertThat(database.error(nested.apply(251))).hasMessageContaining("at most 250 deep");
    }
  }

  @ParameterizedTest
  @CsvSource({"' + 0', 1", "' UNION ALL SELECT 1', 401"})
  void aChainEndsWithTheStack(String link, int rows) {
    assertThat(database.rows("SELECT 1" + link.repeat(400))).hasSize(rows);
    assertThat(database.error("SELECT 1" + link.repeat(20_000)))
        .hasMessageContaining("nested too deeply");
  }

  /** Joined in the order written, the tables would make a vast product. */
  @Test
  void theStoreChoosesTheOrderOfManyJoins() {
    database.run(
        "SET timeout = '1min'; CREATE TABLE t AS SELECT i FROM generate_series(1, 10) g(i)");
    String tables =
        IntStream.range(0, 60).mapToObj(n -> "t t" + n * 17 % 60).collect(joining(", "));
    String links =
        IntStream.range(1, 60)
            .mapToObj(n -> "t%s.i = t%s.i".formatted(n - 1, n))
            .collect(joining(" AND "));
    String sum = IntStream.range(0, 60).mapToObj(n -> "t" + n + ".i").collect(joining(" + "));
    assertThat(database.value("SELECT SUM(" + sum + ") FROM " + tables + " WHERE " + links))
        .isEqualTo(60 * 55L);
  }

  @Test
  void aFromClauseHasAtMost128Tables() {
    database.run("CREATE TABLE one AS SELECT 1 AS i");
    IntFunction<String> count =
        n ->
            IntStream.range(0, n)
                .mapToObj(i -> "one t" + i)
                .collect(joining(", ", "SELECT COUNT(*) FROM ", ""));
    assertThat(database.value(count.apply(128))).isEqualTo(1L);
    assertThat(database.error(count.apply(129))).hasMessageContaining("at most 128 tables");
  }

  @Test
  void functionsCannotExpandWithoutBound() {
    database.run("CREATE FUNCTION f(x) AS x + x + x + x");
    assertThat(database.value("SELECT f(f(f(1)))")).hasToString("64");
    assertThat(database.error("SELECT " + "f(".repeat(30) + "1" + ")".repeat(30)))
        .hasMessageContaining("more than 100,000 terms");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT Normal(0, 1) WITH RESULTDISTRIBUTION MONTECARLO(1000000001)                 | 1,?000,?000,?000
          SET iterations = 1000000001                                                        | 1,?000,?000,?000
          SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(10000001) DOMAIN x >= 3 | 10,?000,?000
          WITH r AS Repeat(10000001) SELECT COUNT(*) FROM r                                  | 10,000,000
          WITH w AS RandomWalk(1, 10000001, 0, 1) SELECT COUNT(*) FROM w                     | 10,000,000
          WITH o AS AsianOption(1, 0, 1, 1, 1000001, 1) SELECT * FROM o                      | 1,000,000
          WITH p AS walk() STEPS 10000001 SELECT COUNT(*) FROM p                             | 10,000,000
          PROBABILITY OF x > 1 WITHIN 10000001 STEPS FROM walk()                             | 10,000,000
          """)
  void worldsRowsAndStepsAreRefusedWithTheirLimit(String statement, String limit) {
    database.run("CREATE PROCESS walk() AS START SELECT 0e0 AS x STEP SELECT Normal(x, 1) AS x");
    assertThat(database.error(statement)).hasMessageFindingMatch(" " + limit + "\\b");
  }

  @Test
  void anErrorOfTheJvmInAWorkerBecomesAnErrorOfTheStatement() {
    for (Error error : List.of(new OutOfMemoryError(), new StackOverflowError())) {
      assertThatThrownBy(
              () -> StatementErrors.guard(() -> failInAWorker(error), failure -> failure))
          .isInstanceOfSatisfying(
              UlamException.class,
              failure -> assertThat(failure.kind()).isEqualTo(UlamException.Kind.RESOURCE));
    }
  }

  private static boolean failInAWorker(Error error) {
    Thread caller = Thread.currentThread();
    CountDownLatch reached = new CountDownLatch(1);
    WorkerThreads.forEach(
        2,
        2,
        task -> {
          if (!Thread.currentThread().equals(caller)) {
            reached.countDown();
            throw error;
          }
          Uninterruptibles.awaitUninterruptibly(reached);
        });
    return true;
  }
}
