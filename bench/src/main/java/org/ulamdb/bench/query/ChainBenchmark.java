package org.ulamdb.bench.query;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times models that are chains, at one length and at ten times that, definitions included. */
@Command(name = "chains", description = "How planning grows with the length of a model.")
final class ChainBenchmark implements Callable<Integer> {
  private static final String BASE =
      "CREATE TABLE p AS SELECT i AS id, i % 2 AS r, 100e0 AS v FROM generate_series(1, 5) g(i);";
  private static final String ESTIMATE = " WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY";

  @Option(names = "--links", description = "The shorter length.")
  int links = 100;

  @Option(names = "--cpu", description = "Measure processor time, for a machine under load.")
  boolean cpu;

  @Parameters(description = "The models to run; all if none is named.")
  List<String> only = new ArrayList<>();

  private static Map<String, IntFunction<String>> models() {
    Map<String, IntFunction<String>> models = new LinkedHashMap<>();
    models.put(
        "aliases",
        n ->
            "CREATE TABLE t AS SELECT v AS b0"
                + links(n, ", b<1> + b<1> * Normal(0, 0.001) AS b<0>")
                + " FROM p; SELECT SUM(b"
                + n
                + ") FROM t"
                + ESTIMATE);
    models.put(
        "columns",
        n ->
            "CREATE TABLE t AS SELECT id"
                + links(n, ", Normal(<0>, 1) AS c<0>")
                + " FROM p; SELECT 1"
                + links(n, ", SUM(c<0>)")
                + " FROM t"
                + ESTIMATE);
    models.put("ctes", n -> twoBefore(n, ""));
    models.put("random-ctes", n -> twoBefore(n, " + Normal(0, 1)") + ESTIMATE);
    models.put("calls", n -> calls(n, "100") + ESTIMATE);
    models.put(
        "calls-in-loop",
        n ->
            "CREATE TABLE t AS FOR EACH q IN p "
                + calls(n, "q.v")
                + "; SELECT SUM(x) FROM t"
                + ESTIMATE);
    models.put(
        "views",
        n ->
            "CREATE VIEW t0 AS SELECT id, v AS x FROM p;"
                + links(n, "CREATE VIEW t<0> AS SELECT id, x + x * 0.001 AS x FROM t<1>;")
                + "SELECT SUM(x) FROM t"
                + n);
    models.put("tables", n -> tables(n, "x + x * Normal(0, 0.001) AS x FROM t<1>") + ESTIMATE);
    models.put(
        "averages",
        n ->
            tables(n, "0.9 * x + 0.1 * (SELECT AVG(x) FROM t<1>) + Normal(0, 1) AS x FROM t<1>")
                + ESTIMATE);
    models.put(
        "joins",
        n -> tables(n, "x + Normal(v / 1000, 1) AS x FROM t<1> JOIN p USING (id)") + ESTIMATE);
    models.put(
        "expectation",
        n ->
            tables(n, "x + x * Normal(0, 0.001) AS x FROM t<1>")
                .replace("SUM(x)", "expected_sum(x)"));
    return models;
  }

  /** A text for each link, in which {@code <k>} is the number of the link k before it. */
  private static String links(int count, String link) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            i ->
                link.replace("<0>", "" + i)
                    .replace("<1>", "" + (i - 1))
                    .replace("<2>", "" + Math.max(0, i - 2)))
        .collect(joining());
  }

  private static String twoBefore(int count, String noise) {
    return "WITH t0 AS (SELECT 1 AS id, 1e0 AS x)"
        + links(
            count,
            ", t<0> AS (SELECT a.id, (a.x + b.x) / 2"
                + noise
                + " AS x FROM t<1> a JOIN t<2> b ON a.id = b.id)")
        + " SELECT x FROM t"
        + count;
  }

  private static String calls(int count, String start) {
    return "WITH c0 AS Normal("
        + start
        + ", 1)"
        + links(count, " WITH c<0> AS Normal(c<1>.value, ABS(c<1>.value) / 100)")
        + " SELECT c"
        + count
        + ".value AS x";
  }

  private static String tables(int count, String link) {
    return "CREATE TABLE t0 AS SELECT id, Normal(v, 1) AS x FROM p;"
        + links(count, "CREATE TABLE t<0> AS SELECT id, " + link + ";")
        + "SELECT SUM(x) FROM t"
        + count;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Report.machine();
    Report.header(List.of("model", links + " links, s", 10 * links + " links, s", "ratio"));
    for (Map.Entry<String, IntFunction<String>> model : models().entrySet()) {
      if (only.isEmpty() || only.contains(model.getKey())) {
        String shorter = model.getValue().apply(links);
        // The first run only warms up.
        seconds(shorter);
        double few = seconds(shorter);
        double many = seconds(model.getValue().apply(10 * links));
        Report.row(
            List.of(
                model.getKey(),
                Report.figure(few),
                Report.figure(many),
                Report.figure(many / few)));
      }
    }
    return 0;
  }

  private double seconds(String script) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ulam:");
        Statement statement = connection.createStatement()) {
      statement.execute(BASE);
      long start = Timing.nanos(cpu);
      statement.execute(script);
      return (Timing.nanos(cpu) - start) / 1e9;
    }
  }
}
