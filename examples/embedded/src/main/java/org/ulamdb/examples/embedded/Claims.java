package org.ulamdb.examples.embedded;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/** Estimates a year's claims on a hundred insurance policies, through JDBC alone. */
public final class Claims {
  private Claims() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ulam:")) {
      load(connection);
      report(connection);
    }
  }

  private static void load(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE policies (id INTEGER PRIMARY KEY, payout DOUBLE)");
    }
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO policies VALUES (?, ?)")) {
      for (int id = 1; id <= 100; id++) {
        insert.setInt(1, id);
        insert.setDouble(2, 100.0 * id);
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  private static void report(Connection connection) throws SQLException {
    String sql =
        """
        SELECT SUM(payout * Poisson(?)) AS claims FROM policies
        WITH RESULTDISTRIBUTION MONTECARLO(?) SUMMARY
        """;
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      query.setDouble(1, 0.2);
      query.setInt(2, 10_000);
      try (ResultSet summary = query.executeQuery()) {
        summary.next();
        System.out.printf(
            Locale.ROOT,
            "Mean %.0f, standard error %.0f, 99th percentile %.0f%n",
            summary.getDouble("mean"),
            summary.getDouble("stderr"),
            summary.getDouble("p99"));
      }
    }
  }
}
