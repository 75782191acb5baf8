package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A prepared statement that keeps its plan gives what one that is planned afresh does. */
class PreparedPlanTest {
  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ulam:");
    run(connection, "CREATE TABLE t (id INTEGER PRIMARY KEY, s VARCHAR, x DOUBLE, d DATE)");
    run(
        connection,
        "INSERT INTO t SELECT i, 's' || i, i / 3, DATE '2024-01-01' + i::INTEGER FROM generate_series(1, 6) g(i)");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  private static void run(Connection on, String sql) throws SQLException {
    try (Statement statement = on.createStatement()) {
      statement.execute(sql);
    }
  }

  private static List<String> outcome(PreparedStatement statement, Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    if (!statement.execute()) {
      return List.of(statement.getUpdateCount() + " rows");
    }
    List<String> cells = new ArrayList<>();
    try (ResultSet rows = statement.getResultSet()) {
      while (rows.next()) {
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          cells.add(rows.getString(i));
        }
      }
    }
    return cells;
  }

  private List<String> afresh(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return outcome(statement, values);
    }
  }

  private void agrees(String sql, Object... values) throws SQLException {
    try (PreparedStatement kept = connection.prepareStatement(sql)) {
      for (Object value : values) {
        assertThat(outcome(kept, value)).as("%s with %s", sql, value).isEqualTo(afresh(sql, value));
      }
    }
  }

  @Test
  void queriesFollowTheirValues() throws SQLException {
    for (boolean inTransaction : new boolean[] {false, true}) {
      connection.setAutoCommit(!inTransaction);
      agrees("SELECT s, d FROM t WHERE id = ?", 1, 2, 3, null, 4L, 5L, 6L, 9);
      agrees("SELECT id FROM t WHERE x * ? > 1 ORDER BY id", 1.0, 2.0, 0.5, Double.NaN);
      run(connection, "UPDATE t SET x = x + 1");
      agrees("SELECT id FROM t WHERE s > ? ORDER BY id", "s1", "s4", "it's", "s\0");
      agrees(
          "SELECT id FROM t WHERE d >= ? ORDER BY id",
          "2024-01-03",
          "2024-01-05",
          "2024-01-06 10:00");
      agrees("SELECT round(x::DECIMAL(9, 4), ?) FROM t ORDER BY id", 1, 2, 3, 3);
      agrees("SELECT id FROM t ORDER BY id LIMIT ?", 1, 2, 3, 3);
    }
  }

  @Test
  void simulationsFollowTheirValues() throws SQLException {
    String estimate = " WITH RESULTDISTRIBUTION MONTECARLO(20) SUMMARY";
    agrees("SELECT SUM(Normal(x, ?)) AS y FROM t" + estimate, 1.0, 2.0, 3.0);
    agrees("SELECT SUM(Poisson(x) * x) AS y FROM t WHERE id < ?" + estimate, 2, 4, 6);
    agrees(
        "SELECT s, SUM(x) AS y FROM t WHERE Bernoulli(0.5) = 1 GROUP BY s HAVING COUNT(id) < ?"
            + estimate,
        2,
        3,
        1);
    agrees("SELECT conf() FROM t WHERE id = 1 AND Normal(x, 1) > ?", 1.0, 2.0, 3.0);
  }

  @Test
  void aRowKeepsItsValuesAndItsDraws() throws SQLException {
    String columns = " (i SMALLINT, m DECIMAL(9, 2), s VARCHAR, d DATE, t TIME, at TIMESTAMP)";
    run(connection, "CREATE TABLE kept" + columns + "; CREATE TABLE planned" + columns);
    try (PreparedStatement kept =
        connection.prepareStatement("INSERT INTO kept VALUES (?, ?, ?, ?, ?, ?)")) {
      for (int year : new int[] {2024, 1969, 1, 2100, 9999}) {
        Object[] row = {
          year,
          new BigDecimal("1.005"),
          "é'\0😀",
          LocalDate.of(year, 2, 28),
          LocalTime.of(1, 2, 3, 4000),
          LocalDateTime.of(year, 3, 31, 2, 30, 0, 1000)
        };
        outcome(kept, row);
        afresh("INSERT INTO planned SELECT ?, ?, ?, ?, ?, ?", row);
      }
      Object[] tooLarge = {
        100_000,
        new BigDecimal("1.005"),
        "",
        LocalDate.EPOCH,
        LocalTime.NOON,
        LocalDate.EPOCH.atStartOfDay()
      };
      assertThatThrownBy(() -> outcome(kept, tooLarge)).hasMessageContaining("100000");
    }
    String draws = "SELECT *, Normal(0, 1) FROM %s WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS";
    assertThat(afresh(draws.formatted("kept"))).isEqualTo(afresh(draws.formatted("planned")));
  }

  @Test
  void aPlanFollowsTheSchemaOfAnotherConnection(@TempDir Path folder) throws SQLException {
    String url = "jdbc:ulam:" + folder.resolve("shared.ulam");
    try (Connection own = DriverManager.getConnection(url);
        Connection other = DriverManager.getConnection(url)) {
      run(own, "CREATE TABLE u (id INTEGER PRIMARY KEY); CREATE VIEW v AS SELECT * FROM u");
      PreparedStatement insert = own.prepareStatement("INSERT INTO u (id) VALUES (?)");
      PreparedStatement select = own.prepareStatement("SELECT * FROM v WHERE id = ?");
      for (int id = 1; id <= 3; id++) {
        outcome(insert, id);
        assertThat(outcome(select, id)).containsExactly("" + id);
      }
      assertThatThrownBy(() -> outcome(insert, 3)).hasMessageContaining("Duplicate");
      outcome(insert, 4);
      run(other, "ALTER TABLE u ADD COLUMN y INTEGER DEFAULT 7");
      outcome(insert, 5);
      assertThat(outcome(select, 5)).containsExactly("5", "7");
    }
  }

  @Test
  void aBatchOfUpdatesSeesItsOwnChanges() throws SQLException {
    try (PreparedStatement update =
        connection.prepareStatement("UPDATE t SET x = ? + x * 2 WHERE id <= ?")) {
      run(connection, "UPDATE t SET x = 0");
      for (int i = 1; i <= 4; i++) {
        update.setDouble(1, i);
        update.setInt(2, i);
        update.addBatch();
      }
      assertThat(Arrays.stream(update.executeBatch())).containsExactly(1, 2, 3, 4);
    }
    assertThat(afresh("SELECT x::INTEGER FROM t ORDER BY id"))
        .containsExactly("26", "18", "10", "4", "0", "0");
  }
}
