package org.ulamdb.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.duckdb.DuckDBConnection;
import org.ulamdb.bundle.DataType;

/** The store's prepared statements of one connection, by their text. They end with it. */
final class PreparedStatements {
  private static final int MAX_STATEMENTS = 64;

  private final DuckDBConnection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  PreparedStatements(DuckDBConnection connection) {
    this.connection = connection;
  }

  /** Runs a statement without a result set, and returns the number of rows it changed. */
  long execute(String sql, List<StoreParameter> parameters) {
    try {
      PreparedStatement statement = bound(sql, parameters);
      statement.execute();
      return Math.max(0, statement.getLargeUpdateCount());
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  StoreCursor query(String sql, List<StoreParameter> parameters, List<DataType> types) {
    try {
      ResultSet rows = bound(sql, parameters).executeQuery();
      return new StoreCursor(rows::close, rows, types);
    } catch (SQLException e) {
      throw StoreErrors.translate(e);
    }
  }

  private PreparedStatement bound(String sql, List<StoreParameter> parameters) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    // The driver closes a statement that has failed.
    if (statement == null || statement.isClosed()) {
      statement = prepare(sql);
    }
    for (int i = 0; i < parameters.size(); i++) {
      statement.setObject(i + 1, parameters.get(i).forDriver());
    }
    return statement;
  }

  private PreparedStatement prepare(String sql) throws SQLException {
    if (statements.size() == MAX_STATEMENTS) {
      for (PreparedStatement old : statements.values()) {
        old.close();
      }
      statements.clear();
    }
    PreparedStatement statement = connection.prepareStatement(sql);
    statements.put(sql, statement);
    return statement;
  }
}
