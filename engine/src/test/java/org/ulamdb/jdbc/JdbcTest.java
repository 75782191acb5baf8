package org.ulamdb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a connection to a database of its own, which other connections can share. */
abstract class JdbcTest {
  final String url = "jdbc:ulam:memory:" + java.util.UUID.randomUUID();
  Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection(url);
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  void run(String script) throws SQLException {
    run(connection, script);
  }

  static void run(Connection connection, String script) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(script);
    }
  }

  /** Runs a prepared statement, and gives its rows, if it has any, as text. */
  List<String> rows(String sql, Object... parameters) throws SQLException {
    return rows(connection, sql, parameters);
  }

  static List<String> rows(Connection connection, String sql, Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      set(statement, parameters);
      return statement.execute() ? rows(statement.getResultSet()) : List.of();
    }
  }

  static void set(PreparedStatement statement, Object... parameters) throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
  }

  /** Each row as its values with bars between them: those of the columns named, or else all. */
  static List<String> rows(ResultSet result, String... labels) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (result) {
      int width = labels.length > 0 ? labels.length : result.getMetaData().getColumnCount();
      while (result.next()) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < width; i++) {
          values.add(labels.length > 0 ? result.getString(labels[i]) : result.getString(i + 1));
        }
        rows.add(String.join("|", values));
      }
    }
    return rows;
  }

  static SQLException assertFails(String state, String message, ThrowingCallable call) {
    SQLException error =
        org.assertj.core.api.Assertions.catchThrowableOfType(SQLException.class, call);
    assertThat((Throwable) error).isNotNull().hasMessageContaining(message);
    assertThat(error.getSQLState()).as(error.getMessage()).isEqualTo(state);
    return error;
  }
}
