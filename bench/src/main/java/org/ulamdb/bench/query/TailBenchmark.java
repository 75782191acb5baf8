package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Compares the two methods of sampling a tail at equal error. Both errors fall with the square root
 * of the work, so work times the mean squared error does not depend on how long each was run.
 */
@Command(name = "tails", description = "Compare Gibbs sampling of a tail with rejection.")
final class TailBenchmark implements Callable<Integer> {
  private static final double ERROR = 0.1;
  private static final String MODEL =
      """
      CREATE TABLE orders AS SELECT i AS id, 1 + i %% 5 AS m, 1 + i %% 3 AS s FROM generate_series(1, %s) g(i);
      CREATE TABLE lineitem AS SELECT id FROM orders, generate_series(1, 7) g(j) WHERE j <= 1 + id %% 7;
      CREATE TABLE losses AS SELECT id, Normal(m, s) AS loss FROM orders;
      SELECT SUM(m * (1 + id %% 7)) AS mean, SQRT(SUM(POWER(s * (1 + id %% 7), 2))) AS sd FROM orders""";
  private static final String QUERY =
      "SELECT SUM(loss) AS total FROM losses JOIN lineitem USING (id) WITH RESULTDISTRIBUTION"
          + " MONTECARLO(100) DOMAIN total >= %s SUMMARY OPTION (METHOD = '%s')";

  @Option(names = "--variables", description = "Normal variables in the sum.")
  int variables = 1500;

  @Option(names = "--seeds", description = "Runs of each method, from which its error is measured.")
  int seeds = 60;

  /** A run's average work, and the root mean square of its probability's relative error. */
  private record Measured(double draws, double seconds, double error) {
    Measured atCommonError() {
      double factor = error * error / (ERROR * ERROR);
      return new Measured(factor * draws, factor * seconds, ERROR);
    }
  }

  @Override
  public Integer call() throws IOException, SQLException {
    try (Client client = new Client(Database.inMemory())) {
      Client.Row law = client.run(MODEL.formatted(variables)).get(0);
      NormalDistribution total = new NormalDistribution(law.number("mean"), law.number("sd"));
      Measured gibbs = measure(client, total, 1e-3, "gibbs");
      Measured rejection = measure(client, total, 1e-3, "rejection");
      Measured farGibbs = measure(client, total, 1e-6, "gibbs");
      // Rejection's relative variance is (1 - p) / (p × worlds), and a world costs what it did.
      double draws = (1 - 1e-6) / 1e-6 / (ERROR * ERROR) * variables;
      Measured farRejection =
          new Measured(draws, draws * rejection.seconds() / rejection.draws(), ERROR);
      Report.header(
          List.of("tail and method", "measured error", "million draws for 10%", "seconds for 10%"));
      row("1e-3, gibbs", gibbs);
      row("1e-3, rejection", rejection);
      row("1e-6, gibbs", farGibbs);
      row("1e-6, rejection (extrapolated)", farRejection);
      Report.paragraph(
          "At equal error Gibbs sampling takes %s times fewer draws at 1e-3, and %s times less time at 1e-6."
              .formatted(
                  Report.figure(rejection.atCommonError().draws() / gibbs.atCommonError().draws()),
                  Report.figure(farRejection.seconds() / farGibbs.atCommonError().seconds())));
    }
    Report.machine();
    return 0;
  }

  private Measured measure(Client client, NormalDistribution total, double tail, String method) {
    String query = QUERY.formatted(total.inverseCumulativeProbability(1 - tail), method);
    client.run(query);
    double draws = 0;
    double squares = 0;
    long start = System.nanoTime();
    for (int seed = 1; seed <= seeds; seed++) {
      client.set("seed", seed);
      Client.Row result = client.run(query).get(0);
      draws += result.number("draws");
      squares += Math.pow(result.number("tail_probability") / tail - 1, 2);
    }
    return new Measured(
        draws / seeds, (System.nanoTime() - start) / 1e9 / seeds, Math.sqrt(squares / seeds));
  }

  private static void row(String name, Measured measured) {
    Measured scaled = measured.atCommonError();
    Report.row(
        List.of(
            name,
            Report.figure(100 * measured.error()) + "%",
            Report.figure(scaled.draws() / 1e6),
            Report.figure(scaled.seconds())));
  }
}
