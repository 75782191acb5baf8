package org.ulamdb.bench.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.session.Database;

/** The sum of independent normal rows, each with its own mean and spread, in three systems. */
record NormalSum(int rows, int repeats) {
  /** What a system took and answered: the mean and standard deviation of the sum. */
  record Outcome(String system, int threads, int worlds, double seconds, double mean, double sd) {}

  private record Answer(double mean, double sd) {}

  /** By the normal approximation, a right mean or deviation is farther off once in 1.7 million. */
  static final int TOLERATED_ERRORS = 5;

  private static final int WARM_UPS = 2;

  private String createParameters() {
    return """
        CREATE TABLE parameters AS
        SELECT CAST(10 + i %% 100 AS DOUBLE) AS mean, 1 + i %% 10 / 2 AS sd FROM generate_series(1, %s) g(i)"""
        .formatted(rows);
  }

  /** How many standard errors the worse of an outcome's two answers is from the exact one. */
  double errors(Outcome outcome) {
    double mean = IntStream.rangeClosed(1, rows).mapToDouble(i -> 10 + i % 100).sum();
    double sd =
        Math.sqrt(
            IntStream.rangeClosed(1, rows).mapToDouble(i -> Math.pow(1 + i % 10 / 2.0, 2)).sum());
    return Math.max(
        Math.abs(outcome.mean() - mean) / (sd / Math.sqrt(outcome.worlds())),
        Math.abs(outcome.sd() - sd) / (sd / Math.sqrt(2.0 * (outcome.worlds() - 1))));
  }

  Outcome ulam(int threads, int worlds) {
    try (Client client = new Client(Database.inMemory())) {
      client.set("threads", threads);
      client.run(createParameters());
      client.run("CREATE TABLE losses AS SELECT Normal(mean, sd) AS loss FROM parameters");
      String query = WorldScaling.summary("SELECT SUM(loss) AS total FROM losses", worlds);
      return measure(
          "Ulam",
          threads,
          worlds,
          () -> {
            Client.Row summary = client.run(query).get(0);
            return new Answer(summary.number("mean"), summary.number("stddev"));
          });
    }
  }

  /** DuckDB has no normal generator, so this is the Box-Muller transform. */
  Outcome duckDb(int threads, int worlds) throws SQLException {
    String query =
        """
        SELECT avg(total), stddev(total), quantile_cont(total, [0, 0.05, 0.5, 0.95, 0.99, 1])
        FROM (SELECT sum(mean + sd * sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())) AS total
              FROM parameters, range(%s) worlds(world) GROUP BY world)"""
            .formatted(worlds);
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute("SET threads = " + threads);
      // Threads share out row groups, and by default the whole table would fit in one.
      statement.execute(
          "ATTACH ':memory:' AS small_groups (ROW_GROUP_SIZE 2048); USE small_groups");
      statement.execute(createParameters());
      return measure(
          "DuckDB cross join",
          threads,
          worlds,
          () -> {
            try (ResultSet summary = statement.executeQuery(query)) {
              summary.next();
              return new Answer(summary.getDouble(1), summary.getDouble(2));
            } catch (SQLException e) {
              throw new IllegalStateException(e);
            }
          });
    }
  }

  private Outcome measure(String system, int threads, int worlds, Supplier<Answer> query) {
    List<Answer> answers = new ArrayList<>();
    Runnable run = () -> answers.add(query.get());
    for (int i = 0; i < WARM_UPS; i++) {
      run.run();
    }
    double seconds = Timing.median(repeats, run);
    Answer answer = answers.get(answers.size() - 1);
    return new Outcome(system, threads, worlds, seconds, answer.mean(), answer.sd());
  }

  /** Empty if there is no Python with NumPy, or if it fails. */
  Optional<Outcome> numPy(String python, int worlds) throws InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
                python, "bench/numpy_normal_sum.py", "" + rows, "" + worlds, "" + repeats)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    Map<String, String> environment = command.environment();
    // Some systems set these to hold OpenBLAS to slower kernels.
    environment.keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    for (String library : List.of("OPENBLAS", "MKL", "OMP")) {
      environment.put(library + "_NUM_THREADS", "1");
    }
    try {
      Process process = command.start();
      String[] fields = new String(process.getInputStream().readAllBytes(), UTF_8).split("\t", -1);
      if (process.waitFor() != 0) {
        return Optional.empty();
      }
      return Optional.of(
          new Outcome(
              fields[0],
              1,
              worlds,
              Double.parseDouble(fields[1]),
              Double.parseDouble(fields[2]),
              Double.parseDouble(fields[3])));
    } catch (IOException e) {
      System.err.println(e.getMessage());
      return Optional.empty();
    }
  }
}
