package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionTest extends JdbcTest {
  private static final String SIMULATION =
      "SELECT SUM(x) AS total FROM r WITH RESULTDISTRIBUTION WORLDS";

  private Connection connectWith(String name, Object value) throws SQLException {
    Properties properties = new Properties();
    properties.put(name, value);
    return DriverManager.getConnection(url, properties);
  }

  @Test
  void unnamedDatabasesArePrivate() throws SQLException {
    try (Connection first = DriverManager.getConnection("jdbc:ulam:", "anyone", "anything");
        Connection second = DriverManager.getConnection("jdbc:ulam:")) {
      run(first, "CREATE TABLE t (a INT)");
      assertThat(rows(second, "SHOW TABLES")).isEmpty();
    }
  }

  @Test
  void aNamedDatabaseLastsUntilItsLastConnectionCloses() throws SQLException {
    run("CREATE TABLE t (a INT)");
    assertFails(
        "08001", "There is no setting sead. Did you mean seed?", () -> connectWith("sead", "1"));
    assertFails("08001", "between 0 and 1", () -> connectWith("confidence", "95"));
    try (Connection other = DriverManager.getConnection(url)) {
      connection.close();
      connection.close();
      assertThat(rows(other, "SHOW TABLES")).containsExactly("t|table");
    }
    assertFails("08003", "closed", () -> run("SELECT 1"));
    connect();
    assertThat(rows("SHOW TABLES")).isEmpty();
  }

  @Test
  void allPathsToAFileShareItsDatabase(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("it's a; file.ulam");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    try (Connection first = DriverManager.getConnection("jdbc:ulam:" + file);
        Connection second = DriverManager.getConnection("jdbc:ulam:" + link)) {
      run(first, "CREATE TABLE t AS SELECT 1 AS a");
      run(second, "INSERT INTO t VALUES (2)");
      first.setAutoCommit(false);
      run(first, "INSERT INTO t VALUES (3)");
    }
    try (Connection again = DriverManager.getConnection("jdbc:ulam:" + file)) {
      assertThat(rows(again, "SELECT a FROM t")).containsExactly("1", "2");
    }
    assertFails(
        "08001",
        "Cannot open",
        () -> DriverManager.getConnection("jdbc:ulam:" + folder.resolve("no/such")));
  }

  @Test
  void otherDriversUrlsAreRefused() {
    for (String rest :
        List.of("mem:x", ":memory:", "memory:", "memory:x;seed=1", "memory:x?seed=1")) {
      assertFails(
          "08001", "The URL must be", () -> DriverManager.getConnection("jdbc:ulam:" + rest));
    }
  }

  @Test
  void theSettingsAreListedAsProperties() throws SQLException {
    assertThat(DriverManager.getDriver(url).getPropertyInfo(url, null))
        .extracting(each -> each.name + "=" + each.value)
        .contains("seed=0", "iterations=1000");
  }

  @Test
  void connectionsRunAtOnceWithTheirOwnSettings() throws Exception {
    run(
        "CREATE TABLE log (seed INT, n INT); CREATE TABLE r AS SELECT Normal(i, 1) AS x FROM generate_series(1, 50) g(i)");
    List<Callable<List<String>>> tasks = new ArrayList<>();
    CyclicBarrier together = new CyclicBarrier(4);
    for (int seed : List.of(1, 2, 3, 4)) {
      tasks.add(
          () -> {
            try (Connection own = connectWith("seed", seed)) {
              rows(own, "SET iterations = ?", 10 * seed);
              together.await(1, TimeUnit.MINUTES);
              for (int n = 0; n < 5; n++) {
                rows(own, "INSERT INTO log VALUES (?, ?)", seed, n);
              }
              return rows(own, SIMULATION);
            }
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
    List<Future<List<String>>> answers = threads.invokeAll(tasks);
    threads.shutdown();
    for (int seed = 1; seed <= 4; seed++) {
      run("SET seed = " + seed + "; SET iterations = " + 10 * seed);
      assertThat(answers.get(seed - 1).get()).hasSize(10 * seed).isEqualTo(rows(SIMULATION));
    }
    assertThat(answers.get(0).get()).doesNotContainAnyElementsOf(answers.get(1).get());
    // Twenty rows draw twenty values only if their hidden ids differ.
    assertThat(
            rows(
                "SELECT COUNT(DISTINCT u) FROM (SELECT Uniform(0, 1) AS u FROM log) WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS"))
        .containsExactly("1|20");
  }

  @Test
  void transactionsCommitAndRollBack() throws SQLException {
    run("CREATE TABLE t (a INT)");
    connection.commit();
    connection.rollback();
    connection.setAutoCommit(false);
    connection.commit();
    run("ROLLBACK");
    try (Connection other = DriverManager.getConnection(url)) {
      run("INSERT INTO t VALUES (1)");
      assertThat(rows("SELECT a FROM t")).containsExactly("1");
      assertThat(rows(other, "SELECT a FROM t")).isEmpty();
      connection.commit();
      run("INSERT INTO t VALUES (2); CREATE VIEW v AS SELECT 1");
      connection.rollback();
      run("INSERT INTO t VALUES (3)");
      connection.setAutoCommit(true);
      assertThat(rows(other, "SELECT a FROM t")).containsExactly("1", "3");
      assertThat(rows(other, "SHOW TABLES")).containsExactly("t|table");
    }
  }

  @Test
  void anErrorAbortsTheTransaction() throws SQLException {
    run("CREATE TABLE t (a INT)");
    connection.setAutoCommit(false);
    assertFails("42000", "Syntax error", () -> run("SELEC 1"));
    assertFails("25000", "aborted", () -> run("SELECT 1"));
    connection.rollback();
    run("INSERT INTO t VALUES (1)");
    assertFails("22000", "Division by zero", () -> run("SELECT 1 / (a - 1) FROM t"));
    assertFails("25000", "aborted", connection::commit);
    assertFails("25000", "aborted", () -> connection.setAutoCommit(true));
    assertThat(connection.getAutoCommit()).isTrue();
    assertThat(rows("SELECT a FROM t")).isEmpty();
  }

  @Test
  void twoTransactionsCannotChangeOneRow() throws SQLException {
    run("CREATE TABLE t (k INT PRIMARY KEY, a INT); INSERT INTO t VALUES (1, 0)");
    try (Connection other = DriverManager.getConnection(url)) {
      run("BEGIN; UPDATE t SET a = 1; INSERT INTO t VALUES (2, 0)");
      assertFails("40001", "try again", () -> run(other, "UPDATE t SET a = 2"));
      run(other, "INSERT INTO t VALUES (2, 5)");
      assertFails("23505", "", connection::commit);
      connection.rollback();
      assertThat(rows("SELECT * FROM t ORDER BY k")).containsExactly("1|0", "2|5");
    }
  }

  @Test
  void aReadOnlyConnectionRefusesChanges() throws SQLException {
    connection.setReadOnly(true);
    assertFails("25006", "read-only", () -> run("CREATE TABLE t (a INT)"));
    assertThat(rows("SHOW TABLES")).isEmpty();
  }

  @Test
  void errorsHaveStatesAndPositions() throws SQLException {
    run(
        "CREATE TABLE t (k INT PRIMARY KEY, a INT NOT NULL CHECK (a > 0)); INSERT INTO t VALUES (1, 1)");
    assertFails("42000", "Line 2, column 6: There is no table u.", () -> run("SELECT *\nFROM u"));
    assertFails("42000", "An interval is", () -> run("SELECT INTERVAL 1 DAY"));
    assertFails("22000", "sd", () -> run("SELECT Normal(0, -a) FROM t"));
    assertFails("23505", "k: 1", () -> run("INSERT INTO t VALUES (1, 1)"));
    assertFails("23505", "", () -> run("INSERT INTO t VALUES (2, 1), (2, 1)"));
    assertFails("23000", "NOT NULL", () -> run("INSERT INTO t VALUES (2, NULL)"));
    assertFails("23000", "CHECK", () -> run("INSERT INTO t VALUES (2, 0)"));
  }

  @Test
  void aStatementReportsCountsRowsAndWarnings() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      assertThat(statement.executeUpdate("CREATE TABLE t (a INT); INSERT INTO t VALUES (1), (2)"))
          .isEqualTo(2);
      assertFails("07005", "no result set", () -> statement.executeQuery("DELETE FROM t"));
      assertFails("07003", "has a result set", () -> statement.executeUpdate("SELECT 1"));
      assertThat(statement.execute("-- nothing")).isFalse();
      statement.setMaxRows(1);
      assertThat(rows(statement.executeQuery("SELECT a FROM t"))).containsExactly("1");
      assertThat(statement.getUpdateCount()).isEqualTo(-1);
      assertThat(statement.getMoreResults()).isFalse();
      assertThat(statement.getResultSet()).isNull();
      statement.execute(
          "SELECT MAX(a) FROM t WHERE Uniform(0, 1) < 0.5 WITH RESULTDISTRIBUTION SUMMARY");
      assertThat(statement.getWarnings().getMessage()).contains("COALESCE");
      statement.execute("SELECT 1");
      assertThat((Throwable) statement.getWarnings()).isNull();
    }
  }
}
