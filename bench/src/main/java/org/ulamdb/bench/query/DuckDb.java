package org.ulamdb.bench.query;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** DuckDB alone, through its own driver. */
final class DuckDb implements AutoCloseable {
  private final Connection connection;

  /** Opens a file, or a database in memory if the name is empty. */
  DuckDb(String file, int threads) throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:" + file);
    rows("SET threads = " + threads);
  }

  static DuckDb of(SumModel model, int rows) throws SQLException {
    DuckDb duckDb = new DuckDb("", 1);
    model.duckDbDefinitions(rows).forEach(duckDb::rows);
    return duckDb;
  }

  /** Runs a statement and reads all its rows. */
  List<List<@Nullable Object>> rows(String sql) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet result = statement.getResultSet();
        int width = result.getMetaData().getColumnCount();
        while (result.next()) {
          List<@Nullable Object> row = new ArrayList<>();
          for (int column = 1; column <= width; column++) {
            row.add(result.getObject(column));
          }
          rows.add(row);
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return rows;
  }

  /** A query's columns by name and in order, with NULL as 0. */
  Map<String, double[]> columns(String query) {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      List<DoubleStream.Builder> values =
          Stream.generate(DoubleStream::builder)
              .limit(result.getMetaData().getColumnCount())
              .toList();
      while (result.next()) {
        for (int column = 0; column < values.size(); column++) {
          values.get(column).add(result.getDouble(column + 1));
        }
      }
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (int column = 0; column < values.size(); column++) {
        columns.put(
            result.getMetaData().getColumnLabel(column + 1), values.get(column).build().toArray());
      }
      return columns;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  Outcome crossJoin(SumModel model, int worlds, int repeats) {
    List<double[]> totals = new ArrayList<>();
    double seconds =
        Timing.median(repeats, 1.5, () -> totals.addAll(columns(model.crossJoin(worlds)).values()));
    return new Outcome(0, seconds, Moments.of(totals.get(0)));
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
