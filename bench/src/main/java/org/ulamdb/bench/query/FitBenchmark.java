package org.ulamdb.bench.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.math3.util.MathArrays;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times FIT against SciPy on one large sample, and on many groups with one thread and with all. */
@Command(name = "fit", description = "Time FIT against SciPy, and over many groups.")
final class FitBenchmark implements Callable<Integer> {
  /** Those that {@code bench/scipy_fit.py} knows. */
  private static final List<String> FAMILIES =
      List.of(
          "Normal",
          "LogNormal",
          "Gamma",
          "Exponential",
          "Weibull",
          "Gumbel",
          "LogLogistic",
          "GeneralizedPareto",
          "GEV");

  @Option(names = "--values", description = "Values in the large sample.")
  int values = 1_000_000;

  @Option(names = "--groups", description = "Groups of 100 values.")
  int groups = 10_000;

  @Option(names = "--python", description = "A Python with SciPy.")
  String python = "python3";

  @Override
  public Integer call() throws IOException, SQLException {
    Path file = Files.createTempFile("values", ".csv");
    try (Client client = new Client(Database.inMemory())) {
      client.run(
          """
          CREATE TABLE sample AS SELECT i %% %s AS g, Burr(2, 1.5, 50) AS x FROM generate_series(1, %s) s(i)
            WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS;
          COPY (SELECT x FROM sample) TO '%s'"""
              .formatted(values / 100, values, file));
      againstSciPy(client, file);
      overGroups(client);
    } finally {
      Files.delete(file);
    }
    Report.machine();
    return 0;
  }

  private void againstSciPy(Client client, Path file) throws IOException {
    Report.paragraph(
        "Seconds for %s values on one thread. FIT also gives the log-likelihood, two tests and standard errors."
            .formatted(Report.count(values)));
    Report.header(
        List.of(
            "families", "FIT", "SciPy's fit", "with logpdf and kstest", "gain in log-likelihood"));
    client.set("threads", 1);
    List<String> peer =
        Processes.fields(
            new ProcessBuilder(
                python, "-B", "bench/scipy_fit.py", file.toString(), String.join(",", FAMILIES)));
    double[][] figures =
        peer.stream()
            .map(
                each ->
                    Arrays.stream(each.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    double[] total = new double[3];
    for (int i = 0; i < figures.length; i++) {
      compare(client, FAMILIES.get(i), FAMILIES.subList(i, i + 1), figures[i]);
      total = MathArrays.ebeAdd(total, figures[i]);
    }
    compare(client, "all of these", FAMILIES, total);
  }

  /** Takes SciPy's seconds without and with the tests, and its log-likelihood. */
  private static void compare(Client client, String label, List<String> families, double[] peer) {
    String query =
        "SELECT SUM(loglik) AS loglik FROM (FIT x FROM sample OPTION (FAMILIES = '%s'))"
            .formatted(String.join(",", families));
    double logLikelihood = client.run(query).get(0).number("loglik");
    double seconds = Timing.median(3, () -> client.run(query));
    Report.row(
        List.of(
            label,
            Report.figure(seconds),
            Report.figure(peer[0]),
            Report.figure(peer[1]),
            String.format(Locale.ROOT, "%+.3f", logLikelihood - peer[2])));
  }

  private void overGroups(Client client) {
    Report.paragraph("Seconds for %s groups of 100 values.".formatted(Report.count(groups)));
    int cores = Runtime.getRuntime().availableProcessors();
    Report.header(List.of("families", "1 thread", cores + " threads"));
    for (String option : List.of("OPTION (FAMILIES = 'LogNormal, Gamma, Weibull')", "")) {
      String query = "SELECT COUNT(*) FROM (FIT x FROM sample WHERE g < %s GROUP BY g %s)";
      client.run(query.formatted(groups / 20, option));
      List<String> cells =
          new ArrayList<>(List.of(option.isEmpty() ? "all" : "LogNormal, Gamma, Weibull"));
      for (int threads : List.of(1, cores)) {
        client.set("threads", threads);
        cells.add(
            Report.figure(Timing.median(1, () -> client.run(query.formatted(groups, option)))));
      }
      Report.row(cells);
    }
  }
}
