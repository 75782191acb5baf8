package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts how often the 95% intervals of a tail's figures hold the exact ones. */
@Command(
    name = "tail-coverage",
    description = "Measure the coverage of a tail's intervals over many seeds.")
final class TailCoverageStudy implements Callable<Integer> {
  private static final double CRITICAL = 1.96;
  private static final double LEAST_COVERAGE = 0.9;
  private static final String TABLES =
      """
      CREATE TABLE normals AS SELECT Normal(0, 0.1) AS x FROM generate_series(1, 100) g(i);
      CREATE TABLE claims AS SELECT Pareto(2.5, 1) AS x FROM generate_series(1, 40) g(i);
      CREATE TABLE economy AS SELECT Normal(0, 1) AS z;
      CREATE TABLE loans AS SELECT Normal(0, 1) AS e FROM generate_series(1, 200) g(i);
      CREATE TABLE compound AS WITH k AS Poisson(2) WITH r AS Repeat(k.value) SELECT Exponential(1) AS x FROM r""";

  /** The exact figure is the threshold for a quantile, and otherwise the tail's probability. */
  private record Case(String name, String query, String domain, double exact, double shortfall) {
    String figure() {
      return domain.startsWith("QUANTILE") ? "threshold" : "tail_probability";
    }
  }

  // The Pareto sum is by convolution on a lattice of 0.002, the portfolio by quadrature over the
  // factor, and the compound sum by its Poisson mixture of gammas.
  private static final List<Case> CASES =
      List.of(
          new Case(
              "100 normals",
              "SELECT SUM(x) AS s FROM normals",
              "QUANTILE(0.99999)",
              4.264891,
              4.478733),
          new Case(
              "40 Pareto(2.5)",
              "SELECT SUM(x) AS s FROM claims",
              "QUANTILE(0.99999)",
              502.6808,
              794.1497),
          new Case(
              "200 loans with one factor",
              "SELECT COUNT(*) AS s FROM loans, economy WHERE SQRT(0.2) * z + SQRT(0.8) * e < inverse_cdf(Normal(0, 1), 0.01)",
              "70",
              6.905845e-6,
              77.59696),
          new Case(
              "compound Poisson, no lineage",
              "SELECT COALESCE(SUM(x), 0) AS s FROM compound",
              "22",
              9.466414e-07,
              23.34291));

  @Option(names = "--seeds", description = "The number of runs of each model.")
  int seeds = 200;

  @Override
  public Integer call() throws IOException, SQLException {
    boolean covered = true;
    try (Client client = new Client(Database.inMemory())) {
      client.run(TABLES);
      Report.header(
          List.of(
              "model",
              "threshold or probability covered",
              "shortfall covered",
              "bias, in standard errors of a run"));
      for (Case each : CASES) {
        covered &= study(client, each);
      }
    }
    Report.machine();
    return covered ? 0 : 1;
  }

  private boolean study(Client client, Case model) {
    int figures = 0;
    int shortfalls = 0;
    SummaryStatistics misses = new SummaryStatistics();
    for (int seed = 1; seed <= seeds; seed++) {
      client.set("seed", seed);
      Client.Row row =
          client
              .run(
                  model.query()
                      + " WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN s >= "
                      + model.domain()
                      + " SUMMARY")
              .get(0);
      double miss = row.number(model.figure()) - model.exact();
      misses.addValue(miss);
      figures += Math.abs(miss) <= CRITICAL * row.number(model.figure() + "_stderr") ? 1 : 0;
      shortfalls +=
          row.number("ci_low") <= model.shortfall() && model.shortfall() <= row.number("ci_high")
              ? 1
              : 0;
    }
    Report.row(
        List.of(
            model.name(),
            Report.figure(100.0 * figures / seeds) + "%",
            Report.figure(100.0 * shortfalls / seeds) + "%",
            String.format(Locale.ROOT, "%.2f", misses.getMean() / misses.getStandardDeviation())));
    return Math.min(figures, shortfalls) >= LEAST_COVERAGE * seeds;
  }
}
