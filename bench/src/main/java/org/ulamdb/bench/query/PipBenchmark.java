package org.ulamdb.bench.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The experiments of the PIP paper's section VI, against this engine's own bundles. */
@Command(name = "pip", description = "Compare exact and aimed expectations with plain worlds.")
final class PipBenchmark implements Callable<Integer> {
  private static final Path DIRECTORY = Path.of("examples", "pip");

  /**
   * A script, and what is demanded of it.
   *
   * @param truth a query for each id's exact answer, or empty
   */
  private record Experiment(String script, double slowest, double leastGain, String truth) {}

  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new Experiment("q1-revenue-growth", 1.2, 0, ""),
          new Experiment("q2-delivery-time", 1.2, 0, ""),
          new Experiment("q3-lost-profit", Double.POSITIVE_INFINITY, 0, ""),
          new Experiment(
              "q4-popular-parts", 1, 100, "SELECT id, rate * 6.29 * exp(-5.29) AS truth FROM part"),
          new Experiment(
              "q5-shortfall",
              Double.POSITIVE_INFINITY,
              3,
              "SELECT id, usual_demand - usual_supply * (1 - exp(usual_demand * (exp(-1 / usual_supply) - 1))) AS truth FROM product"),
          new Experiment("icebergs", Double.POSITIVE_INFINITY, 0, ""));

  @Option(names = "--repeats", description = "The timed runs of each query and method.")
  int repeats = 11;

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "N",
      description = "The sizes at which to show that work is linear.")
  List<Integer> sizes = List.of(10_000, 100_000, 1_000_000);

  private boolean met = true;

  @Override
  public Integer call() throws IOException, SQLException {
    Report.paragraph(
        "Median milliseconds from SQL text to the last row, and relative RMS errors, at 1,000 iterations.");
    Report.header(
        List.of(
            "query", "auto", "worlds", "time ratio", "error of auto", "error of worlds", "target"));
    for (Experiment experiment : EXPERIMENTS) {
      try (Client client = new Client(Database.inMemory())) {
        compare(client, experiment);
      }
    }
    Report.paragraph(
        "Microseconds per row, in a heap of "
            + Report.count(Runtime.getRuntime().maxMemory() >> 20)
            + " MiB, with integration = 'exact'.");
    Report.header(Stream.concat(Stream.of("query"), sizes.stream().map(Report::count)).toList());
    for (String select :
        List.of("expected_sum(n * x)", "conf() AS p", "aconf(), expected_max(i)")) {
      Report.row(
          Stream.concat(Stream.of(select), sizes.stream().map(rows -> perRow(select, rows)))
              .toList());
    }
    Report.machine();
    return met ? 0 : 1;
  }

  private void compare(Client client, Experiment experiment) throws IOException {
    String script =
        Files.readString(DIRECTORY.resolve(experiment.script() + ".sql")).replaceAll("--.*", "");
    int last = script.lastIndexOf("\nSELECT");
    client.run(script.substring(0, last));
    String query = script.substring(last);
    List<String> modes = List.of("auto", "worlds");
    double[][] seconds = new double[modes.size()][repeats];
    // The methods take turns, after as many rounds to warm up, so that both meet the same machine.
    for (int round = -repeats; round < repeats; round++) {
      for (int mode = 0; mode < modes.size(); mode++) {
        client.set("integration", modes.get(mode));
        seconds[mode][Math.max(0, round)] = Timing.median(1, () -> client.run(query));
      }
    }
    double auto = StatUtils.percentile(seconds[0], 50);
    double worlds = StatUtils.percentile(seconds[1], 50);
    boolean judged = !experiment.truth().isEmpty();
    double[] errors =
        modes.stream()
            .mapToDouble(mode -> judged ? error(client, mode, query, experiment.truth()) : 0)
            .toArray();
    boolean passes =
        auto <= experiment.slowest() * worlds && errors[1] >= experiment.leastGain() * errors[0];
    met &= passes;
    Report.row(
        List.of(
            experiment.script(),
            Report.figure(1000 * auto),
            Report.figure(1000 * worlds),
            Report.figure(auto / worlds),
            judged ? String.format(Locale.ROOT, "%.1e", errors[0]) : "",
            judged ? String.format(Locale.ROOT, "%.1e", errors[1]) : "",
            judged || Double.isFinite(experiment.slowest()) ? (passes ? "met" : "MISSED") : ""));
  }

  /** A row that no world held counts as an estimate of zero. */
  private static double error(Client client, String mode, String query, String truth) {
    client.set("integration", mode);
    return client
        .run(
            "SELECT sqrt(AVG(power(coalesce(estimate, 0) / truth - 1, 2))) AS rms FROM (%s) t LEFT JOIN (%s) e(id, estimate) USING (id)"
                .formatted(truth, query.replace(";", "")))
        .get(0)
        .number("rms");
  }

  private static String perRow(String select, int rows) {
    try (Client client = new Client(Database.inMemory())) {
      client.set("integration", "exact");
      client.run(
          "CREATE TABLE t AS SELECT i, Poisson(1 + i %% 9) AS n, Normal(i / %s, 1) AS x FROM generate_series(1, %<s) g(i)"
              .formatted(rows));
      String query = "SELECT COUNT(*) FROM (SELECT " + select + " FROM t WHERE x > 6) s";
      return Report.figure(1e6 * Timing.median(3, 5, () -> client.run(query)) / rows);
    }
  }
}
