package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StreamingTest extends JdbcTest {
  private static final String ENDLESS = "SELECT i FROM generate_series(1, 1000000000000) g(i)";

  /** Gives rows at first, and then keeps a single fetch waiting. */
  private static final String DRIES_UP = ENDLESS + " WHERE i < 2000000 OR i % 7 + i % 11 = 17";

  private static final String SIMULATION =
      "SELECT SUM(Normal(0, 1)) FROM generate_series(1, 100000) g(i) WITH RESULTDISTRIBUTION MONTECARLO(10000000) SUMMARY";

  private ResultSet open(String sql) throws SQLException {
    return connection.createStatement().executeQuery(sql);
  }

  private static String failsAt(int row) {
    return "SELECT 1 / (i - " + row + ") FROM generate_series(1, 3000000) g(i)";
  }

  private static long count(ResultSet result) throws SQLException {
    long rows = 0;
    while (result.next()) {
      rows++;
    }
    return rows;
  }

  private static void soon(Callable<?> action) {
    CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS)
        .execute(new java.util.concurrent.FutureTask<>(action));
  }

  private static void cancelSoon(Statement statement) {
    soon(
        () -> {
          statement.cancel();
          return null;
        });
  }

  @Test
  void rowsComeBeforeTheQueryEnds() throws SQLException {
    connection.setAutoCommit(false);
    try (ResultSet result = open(ENDLESS)) {
      for (long i = 1; i <= 10_000; i++) {
        result.next();
        assertThat(result.getLong(1)).isEqualTo(i);
      }
    }
    assertThat(rows("SELECT 1")).containsExactly("1");
    connection.commit();
  }

  @Test
  void anOpenResultOutlastsOtherStatements() throws SQLException {
    run(
        "CREATE TABLE t AS SELECT i, NULLIF(i % 3, 0) || '\u00e9' AS s, i * 0.01 AS d, i / 4 AS x, DATE '2000-01-01' + i % 99 AS day FROM generate_series(1, 4096) g(i)");
    String estimate =
        "SELECT i, Normal(x, 1) AS y FROM t WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS";
    List<String> table = rows("SELECT * FROM t");
    List<String> worlds = rows(estimate);
    assertThat(table).hasSize(4096);
    ResultSet first = open("SELECT * FROM t");
    ResultSet second = open(estimate);
    connection.setAutoCommit(false);
    run("DELETE FROM t WHERE i > 3000");
    ResultSet third = open("SELECT * FROM t");
    connection.rollback();
    ResultSet fourth = open("SELECT * FROM t");
    assertThat(rows(connection.getMetaData().getTables(null, null, "%", null))).hasSize(1);
    run("DROP TABLE t");
    connection.commit();
    assertThat(rows(first)).isEqualTo(table);
    assertThat(rows(second)).isEqualTo(worlds);
    assertThat(rows(third)).isEqualTo(table.subList(0, 3000));
    assertThat(rows(fourth)).isEqualTo(table);
  }

  @Test
  void anErrorHasItsMessageWhereverItFalls() throws SQLException {
    run("CREATE TABLE t (a INT)");
    for (String before : List.of("SELECT 1", "BEGIN", "BEGIN; INSERT INTO t VALUES (1)")) {
      for (int row : List.of(1, 300_000, 2_900_000)) {
        run(before);
        assertFails(
            "22000", "Line 1, column 1: Division by zero.", () -> count(open(failsAt(row))));
        if (before.startsWith("BEGIN")) {
          assertFails("25000", "aborted", connection::commit);
          connection.rollback();
        }
      }
    }
    assertThat(rows("SELECT * FROM t")).isEmpty();
  }

  @Test
  void anErrorFoundOnTheWayToAnotherStatementWaitsForItsReader() throws SQLException {
    ResultSet result = open(failsAt(2_900_000));
    assertThat(rows("SELECT 1")).containsExactly("1");
    assertFails("22000", "Division by zero", () -> count(result));
  }

  @Test
  void closingAResultEarlyKeepsTheTransactionsChanges() throws SQLException {
    run("CREATE TABLE t (a INT); BEGIN; INSERT INTO t VALUES (1)");
    open("SELECT a, i FROM t, generate_series(1, 2000000) g(i)").close();
    connection.commit();
    assertThat(rows("SELECT * FROM t")).containsExactly("1");
  }

  @Test
  void cancelStopsEveryKindOfWork() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql :
          List.of(ENDLESS, DRIES_UP, "SELECT SUM(i % 7) FROM (" + ENDLESS + ")", SIMULATION)) {
        cancelSoon(statement);
        assertFails("57014", "cancelled", () -> count(statement.executeQuery(sql)));
      }
      statement.cancel();
      assertThat(rows(statement.executeQuery("SELECT 1"))).containsExactly("1");
    }
  }

  @Test
  void cancelStopsOnlyItsOwnStatement() throws SQLException {
    Statement idle = connection.createStatement();
    idle.execute("SELECT 1");
    ResultSet result = open(ENDLESS + " LIMIT 5000");
    idle.cancel();
    assertThat(count(result)).isEqualTo(5000);
  }

  @Test
  void timeoutsStopAResultThatStreams() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThat(
              (Throwable)
                  assertFails(
                      "57014", "query timeout", () -> count(statement.executeQuery(DRIES_UP))))
          .isInstanceOf(SQLTimeoutException.class);
    }
    run("SET timeout = '300ms'");
    assertFails("57014", "SET timeout", () -> count(open(ENDLESS)));
  }

  @Test
  void aStatementThatWaitsForAnOpenResultCanBeCancelled() throws SQLException {
    ResultSet result = open(DRIES_UP);
    Statement next = connection.createStatement();
    cancelSoon(next);
    assertFails("57014", "cancelled", () -> next.execute("SELECT 1"));
    assertFails("57014", "cancelled", () -> count(result));
    assertThat(rows("SELECT 1")).containsExactly("1");
  }

  @Test
  void closingTheConnectionStopsItsStatement() throws SQLException {
    Statement statement = connection.createStatement();
    soon(
        () -> {
          connection.close();
          return null;
        });
    assertFails("57014", "cancelled", () -> statement.execute(SIMULATION));
  }
}
