package org.ulamdb.bench.query;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ulamdb.bench.query.NormalSum.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Compares Ulam with what an analyst would otherwise use, on the plainest Monte Carlo query. */
@Command(name = "normal-sum", description = "Time a SUM of Normal rows in Ulam, NumPy and DuckDB.")
final class NormalSumBenchmark implements Callable<Integer> {
  @Option(names = "--rows", description = "Rows of the random table.")
  int rows = 100_000;

  @Option(names = "--worlds", description = "Worlds for Ulam and NumPy.")
  int worlds = 10_000;

  @Option(names = "--duckdb-worlds", description = "Worlds for DuckDB, whose time is then scaled.")
  int duckDbWorlds = 500;

  @Option(names = "--repeats", description = "Runs for each median.")
  int repeats = 5;

  @Option(names = "--python", description = "A Python that has NumPy.")
  String python = "python3";

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    NormalSum model = new NormalSum(rows, repeats);
    Report.paragraph(
        "SUM over %s Normal rows in %s worlds; medians of %d runs."
            .formatted(Report.count(rows), Report.count(worlds), repeats));
    Report.header(List.of("system", "threads", "seconds", "ns per draw", "standard errors off"));
    Outcome ulamOnOne = show(model, model.ulam(1, worlds));
    Outcome ulamOnTwo = show(model, model.ulam(2, worlds));
    Optional<Outcome> numPy = model.numPy(python, worlds).map(outcome -> show(model, outcome));
    Outcome duckDbOnOne = show(model, model.duckDb(1, duckDbWorlds));
    Outcome duckDbOnTwo = show(model, model.duckDb(2, duckDbWorlds));

    Report.header(List.of("comparison", "times as fast"));
    numPy.ifPresent(outcome -> compare("Ulam against NumPy, one thread", ulamOnOne, outcome));
    compare("Ulam against DuckDB, one thread", ulamOnOne, duckDbOnOne);
    compare("Ulam against DuckDB, two threads", ulamOnTwo, duckDbOnTwo);
    compare("Ulam on two threads against one", ulamOnTwo, ulamOnOne);
    if (numPy.isEmpty()) {
      Report.paragraph(
          "NumPy was NOT measured: "
              + python
              + " could not run it. Install NumPy, or name another Python with --python.");
    }

    List<Outcome> outcomes =
        new ArrayList<>(List.of(ulamOnOne, ulamOnTwo, duckDbOnOne, duckDbOnTwo));
    numPy.ifPresent(outcomes::add);
    boolean agree =
        outcomes.stream().allMatch(outcome -> model.errors(outcome) < NormalSum.TOLERATED_ERRORS);
    Report.paragraph(
        "%s mean and standard deviation is within %d standard errors of the exact one."
            .formatted(agree ? "Every" : "WRONG ANSWER: not every", NormalSum.TOLERATED_ERRORS));
    Report.machine();
    return agree ? 0 : 1;
  }

  private double scaledSeconds(Outcome outcome) {
    return outcome.seconds() * worlds / outcome.worlds();
  }

  private Outcome show(NormalSum model, Outcome outcome) {
    String note =
        outcome.worlds() == worlds
            ? ""
            : ", scaled from " + Report.count(outcome.worlds()) + " worlds";
    Report.row(
        List.of(
            outcome.system() + note,
            Report.count(outcome.threads()),
            Report.figure(scaledSeconds(outcome)),
            Report.figure(outcome.seconds() * 1e9 / rows / outcome.worlds()),
            Report.figure(model.errors(outcome))));
    return outcome;
  }

  private void compare(String comparison, Outcome subject, Outcome baseline) {
    Report.row(
        List.of(comparison, Report.figure(scaledSeconds(baseline) / scaledSeconds(subject))));
  }
}
