package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times twenty scenarios against one, and a search against one run of its query. */
@Command(name = "decisions", description = "What SCENARIOS and MAXIMIZE cost, in plain runs.")
final class DecisionBenchmark implements Callable<Integer> {
  private static final String MODEL =
      """
      SET threads = 1;
      CREATE PARAMETER r = 500.0;
      CREATE TABLE policy AS SELECT i AS id, i % 4 AS line, 5 + i % 7 * 0.2e0 AS mu FROM generate_series(1, 5000) g(i);
      CREATE TABLE claim AS SELECT line, LogNormal(mu, 1) AS x FROM policy;
      CREATE TABLE some_claim AS SELECT LogNormal(mu, 1) AS x FROM policy WHERE Bernoulli(0.2) = 1;
      CREATE TABLE event AS WITH n AS Poisson(2000), e AS Repeat(n.value) SELECT LogNormal(5, 1) AS x FROM e;
      """;
  private static final String YEAR = "SELECT LEAST(SUM(x), 5000 * $r) - 2000 * $r AS y FROM claim";
  private static final int REPEATS = 3;

  @Option(names = "--worlds", description = "The worlds of each run.")
  int worlds = 20_000;

  @Option(names = "--cpu", description = "Measure processor time, for a machine under load.")
  boolean cpu;

  private static Map<String, String> queries() {
    Map<String, String> queries = new LinkedHashMap<>();
    queries.put("retention", "SELECT SUM(LEAST(x, $r)) AS y FROM claim");
    queries.put("layer", "SELECT SUM(x - LEAST(GREATEST(x - $r, 0), 3000)) AS y FROM claim");
    queries.put("excess, by WHERE", "SELECT SUM(x - $r) AS y FROM claim WHERE x > $r");
    queries.put(
        "retention, by line", "SELECT line, SUM(LEAST(x, $r)) AS y FROM claim GROUP BY line");
    queries.put("retention, 20% claim", "SELECT SUM(LEAST(x, $r)) AS y FROM some_claim");
    queries.put("retention, Poisson count", "SELECT SUM(LEAST(x, $r)) AS y FROM event");
    queries.put("stop loss", YEAR);
    queries.put("not piecewise linear", "SELECT SUM(x * $r / (x + $r)) AS y FROM claim");
    return queries;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Report.machine();
    Report.header(List.of("case", "one run, s", "all, s", "ratio"));
    try (Connection connection = DriverManager.getConnection("jdbc:ulam:");
        Statement statement = connection.createStatement()) {
      statement.execute(MODEL + "SET iterations = " + worlds);
      String twenty =
          " WITH RESULTDISTRIBUTION SCENARIOS (SELECT 100 * i AS r FROM generate_series(1, 20) g(i)) SUMMARY";
      for (Map.Entry<String, String> query : queries().entrySet()) {
        compare(
            statement,
            "20 scenarios: " + query.getKey(),
            query.getValue(),
            query.getValue() + twenty);
      }
      compare(
          statement,
          "MAXIMIZE: stop loss",
          YEAR,
          "MAXIMIZE AVG(y) FROM (" + YEAR + ") OVER $r BETWEEN 0 AND 2000");
    }
    return 0;
  }

  private void compare(Statement statement, String name, String query, String whole)
      throws SQLException {
    double one = seconds(statement, query + " WITH RESULTDISTRIBUTION SUMMARY");
    double all = seconds(statement, whole);
    Report.row(List.of(name, Report.figure(one), Report.figure(all), Report.figure(all / one)));
  }

  /** The least of a few runs, of which the first warms up. */
  private double seconds(Statement statement, String sql) throws SQLException {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < REPEATS; run++) {
      long start = Timing.nanos(cpu);
      statement.execute(sql);
      least = Math.min(least, Timing.nanos(cpu) - start);
    }
    return least / 1e9;
  }
}
