package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times many small statements through Ulam's driver and through DuckDB's, in memory. */
@Command(name = "small", description = "Small statements, against DuckDB's own driver.")
final class SmallStatementBenchmark implements Callable<Integer> {
  private static final int ROWS = 10_000;

  @Option(names = "--statements", description = "How many of each kind in a round.")
  int statements = 2000;

  @Option(names = "--rounds", description = "Rounds after the first, which only warms up.")
  int rounds = 3;

  @Option(names = "--cpu", description = "Measure processor time, for a machine under load.")
  boolean cpu;

  private interface Workload {
    void run(Connection connection) throws SQLException;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Report.machine();
    Report.header(List.of("statement", "Ulam, µs", "DuckDB, µs", "ratio"));
    compare("INSERT of one row, as text", this::insertText);
    compare("INSERT of one row, prepared", this::insertPrepared);
    compare("lookup by key, prepared", this::lookUp);
    compare("UPDATE by key, in a batch", this::updateBatch);
    List<Double> simulations = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      simulations.add(micros("jdbc:ulam:", this::simulate));
    }
    Report.row(
        List.of("10 rows in 1,000 worlds, prepared", Report.figure(warm(simulations)), "", ""));
    return 0;
  }

  private void compare(String name, Workload workload) throws SQLException {
    List<Double> ulam = new ArrayList<>();
    List<Double> duckDb = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      ulam.add(micros("jdbc:ulam:", workload));
      duckDb.add(micros("jdbc:duckdb:", workload));
    }
    Report.row(
        List.of(
            name,
            Report.figure(warm(ulam)),
            Report.figure(warm(duckDb)),
            Report.figure(warm(ulam) / warm(duckDb))));
  }

  private static double warm(List<Double> rounds) {
    return Timing.median(rounds.subList(1, rounds.size()));
  }

  private double micros(String url, Workload workload) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement setup = connection.createStatement()) {
      setup.execute("CREATE TABLE item (id INTEGER PRIMARY KEY, name VARCHAR, price DOUBLE)");
      setup.execute(
          "INSERT INTO item SELECT i, 'item ' || i, i FROM generate_series(1, %s) g(i)"
              .formatted(ROWS));
      long start = Timing.nanos(cpu);
      workload.run(connection);
      return (Timing.nanos(cpu) - start) / 1e3 / statements;
    }
  }

  private void insertText(Connection connection) throws SQLException {
    try (Statement insert = connection.createStatement()) {
      for (int i = 1; i <= statements; i++) {
        insert.executeUpdate("INSERT INTO item VALUES (" + (ROWS + i) + ", 'new', " + i + ".5)");
      }
    }
  }

  private void insertPrepared(Connection connection) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO item VALUES (?, ?, ?)")) {
      for (int i = 1; i <= statements; i++) {
        insert.setInt(1, ROWS + i);
        insert.setString(2, "new");
        insert.setDouble(3, i);
        insert.executeUpdate();
      }
    }
  }

  private void lookUp(Connection connection) throws SQLException {
    query(connection, "SELECT name, price FROM item WHERE id = ?");
  }

  private void simulate(Connection connection) throws SQLException {
    query(
        connection,
        "SELECT SUM(Normal(price, ?)) AS total FROM item WHERE id <= 10 WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY");
  }

  private void query(Connection connection, String sql) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      for (int i = 0; i < statements; i++) {
        query.setInt(1, 1 + i % ROWS);
        try (ResultSet rows = query.executeQuery()) {
          if (!rows.next() || rows.getString(1) == null) {
            throw new IllegalStateException("No row for " + sql);
          }
        }
      }
    }
  }

  private void updateBatch(Connection connection) throws SQLException {
    try (PreparedStatement update =
        connection.prepareStatement("UPDATE item SET price = price + ? WHERE id = ?")) {
      for (int i = 0; i < statements; i++) {
        update.setDouble(1, 0.5);
        update.setInt(2, 1 + i % ROWS);
        update.addBatch();
      }
      update.executeBatch();
    }
  }
}
