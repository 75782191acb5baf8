package org.ulamdb.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import sqlline.SqlLine;

/** Drives the driver with real clients. */
class ClientsTest extends JdbcTest {
  private HikariDataSource pool() {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setUsername("app");
    config.setMaximumPoolSize(1);
    config.addDataSourceProperty("seed", 42);
    return new HikariDataSource(config);
  }

  @Test
  void sqlLineRunsAScript(@TempDir Path folder) throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("script.sql"),
            """
            CREATE TABLE t (k INT PRIMARY KEY, m DOUBLE);
            INSERT INTO t VALUES (1, 10), (2, 32);
            CREATE TABLE loss AS SELECT k, Normal(m, 0) AS x FROM t;
            !tables
            !columns loss
            !primarykeys t
            !dbinfo
            !typeinfo
            !autocommit off
            DELETE FROM t;
            !rollback
            SELECT SUM(x) AS total FROM loss;
            SELECT nothing FROM t;
            """);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    SqlLine shell = new SqlLine();
    shell.setOutputStream(output);
    shell.setErrorStream(output);
    String[] arguments = {
      "-u",
      url,
      "-n",
      "",
      "-p",
      "",
      "--outputformat=csv",
      "--historyfile=" + folder.resolve("history"),
      "--run=" + script
    };
    assertThat(shell.begin(arguments, new ByteArrayInputStream(new byte[0]), false))
        .isEqualTo(SqlLine.Status.OTHER);
    assertThat(output.toString(UTF_8))
        .contains(
            "'loss','VIEW','random table'",
            "'loss','x','8','DOUBLE'",
            "'t','k','1'",
            "'42.0','1.0'")
        .containsPattern("Error: Line \\d, column 8: There is no column nothing.*state=42000")
        .containsOnlyOnce("Error");
  }

  @Test
  void hikariKeepsItsConnectionThroughErrorsAndCleansIt() throws SQLException {
    try (HikariDataSource pool = pool()) {
      Connection physical;
      try (Connection pooled = pool.getConnection()) {
        physical = pooled.unwrap(UlamConnection.class);
        run(pooled, "CREATE TABLE t (a INT)");
        assertFails("42000", "An interval is", () -> run(pooled, "SELECT INTERVAL 1 DAY"));
        assertThatThrownBy(pooled::setSavepoint)
            .isInstanceOf(SQLFeatureNotSupportedException.class);
        pooled.setAutoCommit(false);
        run(pooled, "INSERT INTO t VALUES (1)");
        assertFails("22000", "Division", () -> run(pooled, "SELECT 1 / 0"));
      }
      try (Connection pooled = pool.getConnection()) {
        assertThat(pooled.unwrap(UlamConnection.class)).isSameAs(physical);
        assertThat(pooled.getAutoCommit()).isTrue();
        assertThat(rows(pooled, "SELECT * FROM t")).isEmpty();
        assertThat(rows(pooled, "SHOW SETTINGS").get(0)).startsWith("seed|42|");
      }
    }
  }

  @Test
  void springRunsASimulation() {
    try (HikariDataSource pool = pool()) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      jdbc.execute("CREATE TABLE t (k INT PRIMARY KEY, m DOUBLE, day DATE)");
      jdbc.batchUpdate(
          "INSERT INTO t VALUES (?, ?, ?)",
          List.of(new Object[] {1, 10.0, null}, new Object[] {2, 20, LocalDate.EPOCH}));
      new SimpleJdbcInsert(jdbc).withTableName("t").execute(Map.of("k", 3, "m", 12));
      assertThat(jdbc.queryForObject("SELECT day FROM t WHERE k = ?", LocalDate.class, 2))
          .isEqualTo(LocalDate.EPOCH);
      Map<String, Object> summary =
          new NamedParameterJdbcTemplate(jdbc)
              .queryForMap(
                  "SELECT SUM(Normal(m, :sd)) FROM t WHERE k IN (:keys) WITH RESULTDISTRIBUTION MONTECARLO(:n) SUMMARY",
                  Map.of("sd", 2.0, "keys", List.of(1, 2, 3), "n", 1200));
      // The standard error is sqrt(3 * 4 / 1200) = 0.1. Five of them fail once in 1.7 million
      // seeds.
      assertThat((Double) summary.get("mean")).isCloseTo(42, within(0.5));
    }
  }

  @Test
  void springUnderstandsErrorsAndTransactions() {
    try (HikariDataSource pool = pool()) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      TransactionTemplate transactions = new TransactionTemplate(new JdbcTransactionManager(pool));
      jdbc.execute("CREATE TABLE t (k INT PRIMARY KEY)");
      transactions.executeWithoutResult(status -> jdbc.update("INSERT INTO t VALUES (?)", 1));
      assertThatThrownBy(
              () ->
                  transactions.executeWithoutResult(
                      status -> {
                        jdbc.update("INSERT INTO t VALUES (?)", 2);
                        jdbc.batchUpdate(
                            "INSERT INTO t VALUES (?)",
                            List.of(new Object[] {3}, new Object[] {1}));
                      }))
          .isInstanceOf(DuplicateKeyException.class);
      assertThatThrownBy(() -> jdbc.execute("SELECT * FROM u"))
          .isInstanceOf(BadSqlGrammarException.class);
      assertThatThrownBy(() -> jdbc.execute("SELECT 1 / 0"))
          .isInstanceOf(DataIntegrityViolationException.class);
      assertThat(jdbc.queryForList("SELECT k FROM t", Integer.class)).containsExactly(1);
      jdbc.setQueryTimeout(1);
      assertThatThrownBy(
              () -> jdbc.execute("SELECT SUM(i % 7) FROM generate_series(1, 1000000000000) g(i)"))
          .isInstanceOf(QueryTimeoutException.class);
    }
  }
}
