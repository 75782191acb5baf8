package org.ulamdb.function;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** DuckDB, set up as the engine sets it up. */
final class ReferenceStore implements AutoCloseable {
  private final Connection connection = DriverManager.getConnection("jdbc:duckdb:");

  ReferenceStore() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "SET ieee_floating_point_ops = false; SET TimeZone = 'UTC'; SET threads = 1");
    }
  }

  /** The first column's values as text, or empty if the query fails on a value. */
  Optional<List<@Nullable String>> query(String sql) {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<@Nullable String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return Optional.of(values);
    } catch (SQLException failure) {
      if (String.valueOf(failure.getMessage())
          .matches("(?s)(Parser|Binder|Catalog|INTERNAL) Error.*")) {
        throw new AssertionError(sql, failure);
      }
      return Optional.empty();
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
