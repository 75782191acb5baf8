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

/** Repeats the durability paper's queries, and compares the estimates with exact answers. */
@Command(
    name = "durability-coverage",
    description = "Check PROBABILITY OF on the paper's tables, against exact answers.")
final class CoverageBenchmark implements Callable<Integer> {
  private static final double LEAST_COVERAGE = 0.9;
  private static final double TOLERATED_ERRORS = 4;

  @Option(names = "--runs", description = "Independent estimates of each query.")
  int runs = 200;

  @Option(names = "--error", description = "The relative standard error asked for.")
  double error = 0.1;

  @Option(names = "--method", description = "auto, mlss or srs.")
  String method = "auto";

  @Override
  public Integer call() throws IOException, SQLException {
    Report.paragraph(
        "%s estimates of each query by method %s, to an error of %s."
            .formatted(runs, method, error));
    Report.header(List.of("query", "exact", "mean", "bias in standard errors", "covered", "steps"));
    boolean sound = true;
    try (Client client = new Client(Database.inMemory())) {
      for (DurabilityQuery query : DurabilityQuery.all()) {
        sound &= check(client, query);
      }
    }
    Report.paragraph(
        sound
            ? "Every query's 95% intervals cover at least 90%, and no mean is four standard errors off."
            : "WRONG ANSWER: some intervals cover less than 90%, or a mean is four standard errors off.");
    Report.machine();
    return sound ? 0 : 1;
  }

  /** A loop row enters the key of all draws just as the seed does, and the rows run in parallel. */
  private boolean check(Client client, DurabilityQuery query) {
    List<Client.Row> rows =
        client.run(
            query.sql()
                + "FOR EACH run IN generate_series(1, %s) OPTION (ERROR = %s, METHOD = '%s')"
                    .formatted(runs, error, method));
    double exact = query.exact();
    SummaryStatistics estimates = new SummaryStatistics();
    rows.forEach(row -> estimates.addValue(row.number("probability")));
    double bias =
        (estimates.getMean() - exact) / estimates.getStandardDeviation() * Math.sqrt(runs);
    double covered =
        rows.stream()
                .filter(row -> row.number("ci_low") <= exact && exact <= row.number("ci_high"))
                .count()
            / (double) runs;
    Report.row(
        List.of(
            query.label(),
            String.format(Locale.ROOT, "%.4g", exact),
            String.format(Locale.ROOT, "%.4g", estimates.getMean()),
            String.format(Locale.ROOT, "%+.1f", bias),
            String.format(Locale.ROOT, "%.1f%%", 100 * covered),
            Report.count(
                (long) rows.stream().mapToDouble(row -> row.number("steps")).sum() / runs)));
    return covered >= LEAST_COVERAGE && Math.abs(bias) < TOLERATED_ERRORS;
  }
}
