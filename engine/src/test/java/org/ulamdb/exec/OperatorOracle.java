package org.ulamdb.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Operator;

/** The plain method: every world written out as ordinary rows in DuckDB, with its number in w. */
public final class OperatorOracle implements AutoCloseable {
  private static final double TOLERANCE = 1e-9;

  private final Connection connection = DriverManager.getConnection("jdbc:duckdb:");

  public OperatorOracle() throws SQLException {
    execute("SET ieee_floating_point_ops = false; SET threads = 1");
  }

  /** Stores a plan's rows under a name, and their order in a world in the column arrival. */
  public void load(String table, Operator rows, List<String> names) throws SQLException {
    StringBuilder columns = new StringBuilder("w BIGINT, arrival BIGINT");
    for (int i = 0; i < names.size(); i++) {
      columns.append(", ").append(names.get(i)).append(' ').append(rows.types().get(i));
    }
    execute("CREATE OR REPLACE TABLE " + table + " (" + columns + ")");
    List<List<List<@Nullable Object>>> worlds = OperatorRuns.byWorld(rows);
    List<String> tuples = new ArrayList<>();
    for (int world = 0; world < worlds.size(); world++) {
      for (List<@Nullable Object> row : worlds.get(world)) {
        tuples.add(
            row.stream()
                .map(value -> value == null ? "NULL" : "'" + value + "'")
                .collect(Collectors.joining(",", "(" + world + "," + tuples.size() + ",", ")")));
      }
    }
    if (!tuples.isEmpty()) {
      execute("INSERT INTO " + table + " VALUES " + String.join(",", tuples));
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  public boolean refuses(String sql) {
    try {
      execute(sql);
      return false;
    } catch (SQLException e) {
      return true;
    }
  }

  /**
   * Checks a plan against a query for the world and then the same columns, in any order of rows.
   */
  public void check(Operator plan, String sql) throws SQLException {
    List<List<List<@Nullable Object>>> actual = OperatorRuns.byWorld(plan);
    List<List<List<@Nullable Object>>> expected = query(sql, plan.types());
    for (int world = 0; world < RandomRows.WORLDS; world++) {
      List<List<@Nullable Object>> got = sorted(actual.get(world));
      List<List<@Nullable Object>> wanted = sorted(expected.get(world));
      assertThat(got).as("world %d of %s", world, sql).hasSameSizeAs(wanted);
      for (int row = 0; row < got.size(); row++) {
        for (int column = 0; column < plan.types().size(); column++) {
          Object value = got.get(row).get(column);
          Object truth = wanted.get(row).get(column);
          if (!agree(value, truth)) {
            assertThat(value)
                .as("column %d of %s in world %d of %s", column, got.get(row), world, sql)
                .isEqualTo(truth);
          }
        }
      }
    }
  }

  private List<List<List<@Nullable Object>>> query(String sql, List<DataType> types)
      throws SQLException {
    List<List<List<@Nullable Object>>> worlds =
        new OperatorRuns.Collector(RandomRows.WORLDS).worlds;
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<@Nullable Object> row = new ArrayList<>();
        for (DataType type : types) {
          int column = row.size() + 2;
          Object value = result.getObject(column);
          if (value instanceof Double number) {
            value = number + 0.0;
          } else if (value != null && type.equals(DataType.TIMESTAMP)) {
            value = result.getObject(column, LocalDateTime.class);
          }
          row.add(value);
        }
        worlds.get(result.getInt(1)).add(row);
      }
    }
    return worlds;
  }

  private static List<List<@Nullable Object>> sorted(List<List<@Nullable Object>> rows) {
    Map<String, List<List<@Nullable Object>>> byText = new TreeMap<>();
    rows.forEach(row -> byText.computeIfAbsent(row.toString(), text -> new ArrayList<>()).add(row));
    return byText.values().stream().flatMap(List::stream).toList();
  }

  private static boolean agree(@Nullable Object actual, @Nullable Object expected) {
    return Objects.equals(actual, expected)
        || (actual instanceof Double a
            && expected instanceof Double b
            && Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a)));
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
