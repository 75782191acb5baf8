package org.ulamdb.bench.query;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times SENSITIVITY in plain runs of the same query. */
@Command(name = "sensitivity", description = "Time SENSITIVITY against SUMMARY.")
final class SensitivityBenchmark implements Callable<Integer> {
  /**
   * A model.
   *
   * @param inputs the query after TO, or empty
   * @param target the most plain runs that it should cost
   */
  private record Case(
      String name, String setup, String query, int worlds, String inputs, int target) {}

  private static final String LOANS =
      """
      CREATE TABLE economy AS SELECT Normal(0, 1) AS z;
      CREATE TABLE loans AS SELECT i, i % 10 AS sector, Normal(0, 1) AS own, Beta(2, 5) AS severity
        FROM generate_series(1, 1000) g(i)""";
  private static final String LOSS =
      "SELECT SUM(CASE WHEN 0.5 * z + own < -2 THEN severity ELSE 0 END) AS y FROM loans, economy";

  private static final List<Case> CASES =
      List.of(
          new Case(
              "Ishigami, 3 calls",
              "CREATE TABLE m AS SELECT Uniform(-pi(), pi()) AS a, Uniform(-pi(), pi()) AS b, Uniform(-pi(), pi()) AS c",
              "SELECT sin(a) + 7 * power(sin(b), 2) + 0.1 * power(c, 4) * sin(a) AS y FROM m",
              2_000_000,
              "",
              5),
          new Case("1,000 loans, 3 calls", LOANS, LOSS, 20_000, "", 5),
          new Case(
              "cost model, 40 calls",
              each(40, "PERT(1, 2, 3 + %1$d) AS c%1$d", ", ", "CREATE TABLE m AS SELECT "),
              each(40, "c%d", " + ", "SELECT ") + " AS y FROM m",
              200_000,
              "",
              42),
          new Case(
              "3 books of 20,000 rows",
              each(
                  3,
                  "CREATE TABLE b%d AS SELECT Gamma(2, i) AS x FROM generate_series(1, 20000) g(i)",
                  ";",
                  ""),
              each(3, "(SELECT SUM(x) FROM b%d)", " + ", "SELECT ") + " AS y",
              1000,
              "",
              5),
          new Case("1,000 loans TO the economy", LOANS, LOSS, 20_000, "SELECT z FROM economy", 2),
          new Case(
              "1,000 loans TO 10 sectors",
              LOANS,
              LOSS,
              20_000,
              "SELECT sector, AVG(own) AS own FROM loans GROUP BY sector",
              2),
          risks("Bernoulli(0.3) * PERT(1, 2, 3 + i % 5)"),
          risks("PERT(1, 2, 3 + i % 5)"),
          risks("Normal(10, 1 + i % 5)"));

  @Option(names = "--repeats", description = "Timed runs of each query, after one to warm up.")
  int repeats = 5;

  @Option(names = "--cpu", description = "Measure processor time, for a machine under load.")
  boolean processorTime;

  private static String each(int count, String format, String separator, String prefix) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(format::formatted)
        .collect(joining(separator, prefix, ""));
  }

  private static Case risks(String cost) {
    return new Case(
        "TO 1,000 of " + cost.replaceAll("\\(.*?\\)", ""),
        "CREATE TABLE risks AS SELECT i, " + cost + " AS cost FROM generate_series(1, 1000) g(i)",
        "SELECT SUM(cost) AS y FROM risks",
        50_000,
        "SELECT i, cost FROM risks",
        2);
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Report.paragraph("Seconds on one thread, as the median of %s runs in turn.".formatted(repeats));
    Report.header(List.of("model", "worlds", "SUMMARY", "SENSITIVITY", "ratio", "target"));
    for (Case model : CASES) {
      try (Client client = new Client(Database.inMemory())) {
        client.set("threads", 1);
        client.run(model.setup());
        String plain =
            "%s WITH RESULTDISTRIBUTION MONTECARLO(%s) ".formatted(model.query(), model.worlds());
        String form =
            model.inputs().isEmpty() ? "SENSITIVITY" : "SENSITIVITY TO (" + model.inputs() + ")";
        List<Double> summaries = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (int round = 0; round <= repeats; round++) {
          summaries.add(seconds(client, plain + "SUMMARY"));
          shares.add(seconds(client, plain + form));
        }
        double summary = Timing.median(summaries.subList(1, summaries.size()));
        double share = Timing.median(shares.subList(1, shares.size()));
        Report.row(
            List.of(
                model.name(),
                Report.count(model.worlds()),
                String.format(Locale.ROOT, "%.2f", summary),
                String.format(Locale.ROOT, "%.2f", share),
                String.format(Locale.ROOT, "%.1f", share / summary),
                Integer.toString(model.target())));
      }
    }
    Report.machine();
    return 0;
  }

  private double seconds(Client client, String query) {
    long start = Timing.nanos(processorTime);
    client.run(query);
    return (Timing.nanos(processorTime) - start) / 1e9;
  }
}
