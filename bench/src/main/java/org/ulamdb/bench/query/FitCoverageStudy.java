package org.ulamdb.bench.query;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ulamdb.session.Database;
import org.ulamdb.spi.UlamException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fits many simulated histories from each family, and counts how often the intervals hold. */
@Command(
    name = "fit-coverage",
    description = "Check the standard errors of FIT and the predictive intervals of Fitted.")
final class FitCoverageStudy implements Callable<Integer> {
  private static final List<String> CONTINUOUS =
      List.of(
          "Normal(100, 15)",
          "LogNormal(10, 1.5)",
          "Gamma(0.7, 40)",
          "Weibull(1.8, 950)",
          "Exponential(0.01)",
          "InverseGamma(3, 20)",
          "ChiSquared(4)",
          "GeneralizedPareto(0.5, 100)",
          "Pareto(1.5, 1000)",
          "LogLogistic(2, 50)",
          "Burr(2, 1.5, 50)",
          "Gumbel(30, 5)",
          "GEV(30, 5, 0.2)",
          "StudentT(4, 0, 2)",
          "Logistic(0, 2)",
          "Laplace(0, 2)",
          "Cauchy(0, 2)",
          "Beta(2, 5)",
          "Uniform(3, 8)",
          "Triangular(1, 3, 9)",
          "PERT(1, 3, 9)");

  private static final List<String> COUNTS =
      List.of(
          "Bernoulli(0.4)",
          "Poisson(6)",
          "Geometric(0.2)",
          "NegativeBinomial(3, 0.2)",
          "Binomial(12, 0.6)",
          "DiscGamma(20, 8)",
          "DiscreteUniform(1, 200)");

  @Option(names = "--histories", description = "Simulated histories from each family.")
  int histories = 1000;

  @Option(names = "--short", description = "Values in a history for Fitted.")
  int shortLength = 30;

  @Option(names = "--long", description = "Values in a history for the standard errors.")
  int longLength = 300;

  @Option(names = "--only", description = "A pattern for the names of the families to try.")
  String only = ".*";

  @Override
  public Integer call() throws IOException, SQLException {
    Report.paragraph(
        "The coverage of 95%% intervals over %s histories: predictive ones from %s values, and each parameter's from %s."
            .formatted(Report.count(histories), shortLength, longLength));
    Report.header(
        List.of("truth", "family named", "family chosen", "uncertain => FALSE", "± 1.96 stderrs"));
    try (Client client = new Client(Database.inMemory())) {
      for (String truth : Iterables.concat(CONTINUOUS, COUNTS)) {
        String family = truth.substring(0, truth.indexOf('('));
        if (family.matches(only)) {
          String named = ", family => '" + family + "'";
          simulate(client, truth, shortLength);
          Report.row(
              List.of(
                  truth,
                  predictive(client, truth, named),
                  predictive(client, truth, ""),
                  predictive(client, truth, named + ", uncertain => FALSE"),
                  parameters(client, truth, family)));
        }
      }
    }
    Report.machine();
    return 0;
  }

  private void simulate(Client client, String truth, int length) {
    client.run(
        """
        CREATE OR REPLACE TABLE history AS SELECT %s AS x FROM generate_series(1, %s)
          WITH RESULTDISTRIBUTION MONTECARLO(%s) WORLDS"""
            .formatted(truth, length, histories));
  }

  /**
   * The true probability of an interval, on average. A count is spread evenly over the unit above
   * it, as whole ends would hold more than 95% in any case. A history with no fit is not counted.
   */
  private static String predictive(Client client, String truth, String arguments) {
    String spread = COUNTS.contains(truth) ? " + Uniform(0, 1)" : "";
    String below =
        COUNTS.contains(truth)
            ? "cdf(%1$s, floor(value) - 1) + (value - floor(value)) * pdf(%1$s, floor(value))"
            : "cdf(%s, value)";
    for (; ; ) {
      try {
        return percent(
            client
                .run(
                    """
                    SELECT 2 * AVG(sign(level - 0.5) * (%s)) AS covered FROM (
                      SELECT world, Fitted((SELECT x FROM history h WHERE h.world = w.world)%s)%s AS next
                      FROM (SELECT DISTINCT world FROM history) w
                      WITH RESULTDISTRIBUTION MONTECARLO(1999) QUANTILES (0.025, 0.975))"""
                        .formatted(below.formatted(truth), arguments, spread))
                .get(0)
                .number("covered"));
      } catch (UlamException e) {
        Matcher unfit = Pattern.compile("world = (\\d+)").matcher(e.getMessage());
        if (!unfit.find()) {
          throw e;
        }
        System.err.println(e.getMessage());
        client.run("DELETE FROM history WHERE world = " + unfit.group(1));
      }
    }
  }

  private String parameters(Client client, String truth, String family) {
    simulate(client, truth, longLength);
    String values = truth.substring(family.length()).replace('(', '[').replace(')', ']');
    return client
        .run(
            """
            SELECT AVG(CAST(abs(array_extract(parameters, i) - array_extract('%1$s'::DOUBLE[], i))
                            <= 1.96 * array_extract(stderrs, i) AS INTEGER)) AS covered
            FROM (FIT x FROM history GROUP BY world OPTION (FAMILIES = '%2$s')),
                 generate_series(1, array_length('%1$s'::DOUBLE[])) g(i)
            GROUP BY i ORDER BY i"""
                .formatted(values, family))
        .stream()
        .map(row -> percent(row.number("covered")))
        .collect(Collectors.joining(", "));
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
