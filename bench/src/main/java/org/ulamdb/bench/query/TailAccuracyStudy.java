package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The accuracy study of MCDB-R's appendix D, whose sum is normal and so has known quantiles. */
@Command(
    name = "tail-accuracy",
    description = "Repeat MCDB-R's accuracy study on a million joined rows.")
final class TailAccuracyStudy implements Callable<Integer> {
  /** Five levels that a quarter survives. */
  private static final double LEVEL = 1 - Math.pow(0.25, 5);

  /** The chance that a line joins an order falls linearly with the order's number. */
  private static final String MODEL =
      """
      CREATE TABLE orders AS SELECT id, m, v FROM (
        SELECT i AS id, InverseGamma(3, 1) AS m, InverseGamma(3, 0.5) AS v FROM generate_series(1, 100000) g(i)
        WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS);
      CREATE TABLE lineitem AS SELECT id FROM (
        SELECT CAST(CEIL(Triangular(0, 0, 100000)) AS BIGINT) AS id FROM generate_series(1, 1000000) g(i)
        WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS);
      CREATE TABLE losses AS SELECT id, Normal(mean => m, variance => v) AS loss FROM orders;
      SELECT SUM(lines * m) AS mean, SQRT(SUM(lines * lines * v)) AS sd
      FROM (SELECT m, v, COUNT(*) AS lines FROM orders JOIN lineitem USING (id) GROUP BY id, m, v)""";

  private static final String QUERY =
      "SELECT SUM(loss) AS total FROM losses JOIN lineitem USING (id) WITH RESULTDISTRIBUTION"
          + " MONTECARLO(100) DOMAIN total >= QUANTILE(%s) SUMMARY OPTION (LEVELS = 5, POPULATION = 200)";

  @Option(names = "--seeds", description = "The number of runs.")
  int seeds = 20;

  @Override
  public Integer call() throws IOException, SQLException {
    try (Client client = new Client(Database.inMemory())) {
      Client.Row law = client.run(MODEL).get(0);
      NormalDistribution total = new NormalDistribution(law.number("mean"), law.number("sd"));
      SummaryStatistics thresholds = new SummaryStatistics();
      SummaryStatistics errors = new SummaryStatistics();
      long start = System.nanoTime();
      for (int seed = 1; seed <= seeds; seed++) {
        client.set("seed", seed);
        Client.Row result = client.run(QUERY.formatted(LEVEL)).get(0);
        thresholds.addValue(result.number("threshold"));
        errors.addValue(result.number("threshold_stderr"));
      }
      double width =
          total.inverseCumulativeProbability(0.995) - total.inverseCumulativeProbability(0.005);
      Report.header(List.of("figure", "value"));
      row("true quantile", total.inverseCumulativeProbability(LEVEL));
      row("mean of the estimates", thresholds.getMean());
      row("their standard deviation", thresholds.getStandardDeviation());
      row("mean reported standard error", errors.getMean());
      row(
          "deviation, in % of the width of the middle 99%",
          100 * thresholds.getStandardDeviation() / width);
      row("seconds for a run", (System.nanoTime() - start) / 1e9 / seeds);
    }
    Report.machine();
    return 0;
  }

  private static void row(String name, double value) {
    Report.row(List.of(name, Report.figure(value)));
  }
}
