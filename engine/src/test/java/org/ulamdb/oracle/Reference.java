package org.ulamdb.oracle;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;

/** Plain DuckDB, reached without any of the engine's code. */
final class Reference implements AutoCloseable {
  private final Connection connection;

  /** DuckDB has failed an assertion of its own, after which it answers no more. */
  static final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;

    Crash(SQLException cause) {
      super(cause);
    }
  }

  Reference() {
    try {
      connection = DriverManager.getConnection("jdbc:duckdb:");
    } catch (SQLException e) {
      throw new IllegalStateException("DuckDB does not start.", e);
    }
    run(
        "SET autoinstall_known_extensions = false; SET ieee_floating_point_ops = false;"
            + " SET order_by_non_integer_literal = true; SET threads = 1");
  }

  /** Runs a statement, and gives its rows boxed as the engine boxes them. */
  List<List<@Nullable Object>> run(String sql) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet result = statement.getResultSet();
        int width = result.getMetaData().getColumnCount();
        while (result.next()) {
          List<@Nullable Object> row = new ArrayList<>();
          for (int column = 1; column <= width; column++) {
            row.add(read(result, column));
          }
          rows.add(row);
        }
      }
    } catch (SQLException e) {
      if (String.valueOf(e.getMessage()).startsWith("INTERNAL Error")) {
        throw new Crash(e);
      }
      throw new IllegalArgumentException("DuckDB gives no answer: " + e.getMessage(), e);
    }
    return rows;
  }

  void createTable(String name, List<ColumnSchema> fields, List<List<@Nullable Object>> rows) {
    run(
        fields.stream()
            .map(field -> '"' + field.name() + "\" " + field.type())
            .collect(joining(", ", "CREATE TABLE \"" + name + "\" (", ")")));
    if (!rows.isEmpty()) {
      run(
          rows.stream()
              .map(row -> row.stream().map(Reference::literal).collect(joining(", ", "(", ")")))
              .collect(joining(", ", "INSERT INTO \"" + name + "\" VALUES ", "")));
    }
  }

  /** Text is read as the column's type, and a double's digits identify it. */
  private static String literal(@Nullable Object value) {
    return value == null ? "NULL" : "'" + value.toString().replace("'", "''") + "'";
  }

  private static @Nullable Object read(ResultSet result, int column) throws SQLException {
    Object value = result.getObject(column);
    if (value instanceof Timestamp) {
      return result.getObject(column, LocalDateTime.class);
    }
    if (value instanceof Byte || value instanceof Short || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    return value instanceof BigInteger huge ? new BigDecimal(huge) : value;
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException("DuckDB does not close.", e);
    }
  }
}
