package org.ulamdb.bench.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Compares splitting with plain sampling on the paper's two rare queries, and plain sampling with
 * NumPy.
 */
@Command(
    name = "durability",
    description = "Time PROBABILITY OF by splitting, by plain sampling and in NumPy.")
final class DurabilityBenchmark implements Callable<Integer> {
  private static final double ERROR = 0.02;
  private static final double TOLERATED_ERRORS = 5;

  @Option(names = "--repeats", description = "Seeds for each median.")
  int repeats = 5;

  @Option(
      names = "--plain-steps",
      description = "Steps of plain sampling, whose time is then scaled.")
  long plainSteps = 300_000_000;

  @Option(names = "--python", description = "A Python that has NumPy.")
  String python = "python3";

  private boolean agree = true;

  /** The medians of some runs. */
  private record Cost(double seconds, double steps, double roots) {}

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    Report.paragraph(
        "One thread, to a relative standard error of 2%%, tuning included; medians of %s seeds."
            .formatted(repeats));
    Report.header(
        List.of(
            "query",
            "plain steps",
            "splitting steps",
            "times fewer",
            "plain seconds",
            "splitting seconds",
            "times as fast"));
    double nanosPerStep;
    try (Client client = new Client(Database.inMemory())) {
      client.set("threads", 1);
      compare(client, DurabilityQuery.RARE_QUEUE);
      nanosPerStep = compare(client, DurabilityQuery.RARE_SURPLUS);
    }
    compareWithNumPy(nanosPerStep);
    Report.paragraph(
        (agree ? "Every" : "WRONG ANSWER: not every")
            + " estimate is within five standard errors of the exact answer.");
    Report.machine();
    return agree ? 0 : 1;
  }

  /** Returns the nanoseconds that a plain step takes. */
  private double compare(Client client, DurabilityQuery query) {
    double exact = query.exact();
    Cost split = run(client, query.sql() + "OPTION (ERROR = " + ERROR + ")", exact);
    Cost plain =
        run(
            client,
            query.sql()
                + "OPTION (METHOD = 'srs', ERROR = %s, BUDGET = %s)".formatted(ERROR, plainSteps),
            exact);
    double scale = (1 - exact) / (exact * ERROR * ERROR) / plain.roots();
    Report.row(
        List.of(
            query.label(),
            Report.count((long) (scale * plain.steps())),
            Report.count((long) split.steps()),
            Report.figure(scale * plain.steps() / split.steps()),
            Report.figure(scale * plain.seconds()),
            Report.figure(split.seconds()),
            Report.figure(scale * plain.seconds() / split.seconds())));
    return plain.seconds() * 1e9 / plain.steps();
  }

  private Cost run(Client client, String sql, double exact) {
    client.run(sql);
    List<Client.Row> rows = new ArrayList<>();
    double seconds =
        Timing.median(
            repeats,
            () -> {
              client.set("seed", rows.size() + 1);
              rows.addAll(client.run(sql));
            });
    for (Client.Row row : rows) {
      agree &=
          Math.abs(row.number("probability") - exact) < TOLERATED_ERRORS * row.number("stderr");
    }
    return new Cost(seconds, median(rows, "steps"), median(rows, "roots"));
  }

  private static double median(List<Client.Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.number(column)).sorted().toArray()[rows.size() / 2];
  }

  private void compareWithNumPy(double nanosPerStep) throws InterruptedException {
    Report.header(List.of("plain sampling of the surplus", "ns per step", "Ulam is times as fast"));
    Report.row(List.of("Ulam", Report.figure(nanosPerStep), ""));
    List<String> lines = numPy();
    for (String line : lines) {
      String[] fields = line.split("\t", -1);
      double nanos = Double.parseDouble(fields[1]);
      Report.row(List.of(fields[0], Report.figure(nanos), Report.figure(nanos / nanosPerStep)));
    }
    if (lines.isEmpty()) {
      Report.paragraph("NumPy was NOT measured. Install it, or name another Python with --python.");
    }
  }

  private List<String> numPy() throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(python, "bench/numpy_surplus.py", "" + repeats)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.waitFor() == 0 ? output.lines().toList() : List.of();
    } catch (IOException e) {
      System.err.println(e.getMessage());
      return List.of();
    }
  }
}
