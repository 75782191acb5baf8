package org.ulamdb.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times a simulation on one worker, on two and embedded, and runs a table that fits no process. */
final class Benchmark {
  private static final String MODEL =
      """
      CREATE TABLE policy AS SELECT i % 10 AS region, 100e0 + i % 900 AS size FROM generate_series(1, 5000) g(i);
      CREATE TABLE loss AS SELECT region, Poisson(0.5) * Gamma(2, size) AS amount FROM policy""";
  private static final String SIMULATION =
      "SELECT sum(amount) FROM loss WITH RESULTDISTRIBUTION MONTECARLO(%s) SUMMARY";
  private static final String PROCESS_MEMORY = "512m";
  private static final double MEGABYTE = 1e6;

  private final Path folder;
  private final Standalone standalone;
  private final List<Process> workers = new ArrayList<>();

  private record Timed(List<Object> result, double seconds) {}

  private Benchmark(Path folder, Standalone standalone) {
    this.folder = folder;
    this.standalone = standalone;
  }

  /** Takes a scratch folder, the seconds that two cores are to need, and the large table's rows. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    try (Standalone standalone = new Standalone(folder)) {
      Benchmark benchmark = new Benchmark(folder, standalone);
      benchmark.scaling(Double.parseDouble(arguments[1]));
      benchmark.largeTable(Long.parseLong(arguments[2]));
    }
  }

  private static Timed time(SparkTestSession client, String query) {
    long start = System.nanoTime();
    List<Object> result = client.run(query);
    return new Timed(result, (System.nanoTime() - start) / 1e9);
  }

  private void scaling(double seconds) throws IOException {
    Timed embedded;
    String warmUp;
    String query;
    long worlds = 4096;
    try (SparkTestSession client = new SparkTestSession()) {
      client.run(MODEL + "; SET threads = 2");
      double taken = time(client, SIMULATION.formatted(worlds)).seconds();
      while (taken < seconds / 30) {
        worlds *= 2;
        taken = time(client, SIMULATION.formatted(worlds)).seconds();
      }
      warmUp = SIMULATION.formatted(worlds);
      worlds = (long) ((double) worlds * seconds / time(client, warmUp).seconds());
      query = SIMULATION.formatted(worlds);
      embedded = time(client, query);
    }
    Timed one = onOneMoreWorker(warmUp, query);
    Timed two = onOneMoreWorker(warmUp, query);
    require(SparkTestSession.agree(embedded.result(), one.result()), "one worker");
    require(SparkTestSession.agree(embedded.result(), two.result()), "two workers");
    System.out.printf(
        Locale.ROOT,
        """

        | 5,000 rows in %,d worlds | seconds | times two workers' |
        |---|--:|--:|
        | one worker of one core | %.1f | %.2f |
        | two workers of one core | %.1f | 1.00 |
        | embedded, two threads | %.1f | %.2f |

        Two workers are %.2f times as fast as one, and take %.2f times as long as the embedded engine.
        """,
        worlds,
        one.seconds(),
        one.seconds() / two.seconds(),
        two.seconds(),
        embedded.seconds(),
        embedded.seconds() / two.seconds(),
        one.seconds() / two.seconds(),
        two.seconds() / embedded.seconds());
  }

  /** Each side has run a short query first. Starting the application is timed apart. */
  private Timed onOneMoreWorker(String warmUp, String query) throws IOException {
    workers.add(standalone.addWorker());
    try (SparkCluster cluster = new SparkCluster(standalone.conf(workers.size()));
        SparkTestSession client = new SparkTestSession()) {
      client.database.runOn(cluster);
      Timed start = time(client, MODEL + ";" + SIMULATION.formatted(2));
      System.out.printf(
          Locale.ROOT,
          "Starting worker %s and an application, with a first query: %.1f s%n",
          workers.size(),
          start.seconds());
      client.run(warmUp);
      return time(client, query);
    }
  }

  private void largeTable(long rows) throws IOException {
    Path file = folder.resolve("policies.parquet");
    try (SparkCluster cluster =
            new SparkCluster(standalone.conf(2).set("spark.executor.memory", PROCESS_MEMORY));
        SparkTestSession client = new SparkTestSession()) {
      client.database.runOn(cluster);
      client.run(
          """
          SET memory_limit = '512MB';
          COPY (SELECT i %% 10 AS region, sqrt(i) AS mean, 1 + 1 / i AS sd, 1 - 1 / (i + 1) AS share,
            sqrt(i + 1) / 1e4 AS fee FROM generate_series(1, %s) g(i)) TO '%2$s';
          CREATE TABLE loss AS SELECT region, share * Normal(mean, sd) + fee AS amount FROM '%2$s'"""
              .formatted(rows, file));
      Timed timed =
          time(
              client,
              "SELECT mean, stderr FROM (SELECT region, sum(amount) FROM loss GROUP BY region"
                  + " WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY) WHERE region = 0");
      String exact = "SELECT sum(share * mean + fee) FROM '%s' WHERE region = 0".formatted(file);
      double error = (Double) timed.result().get(0) - (Double) client.run(exact).get(0);
      double errors = error / (Double) timed.result().get(1);
      require(Math.abs(errors) < 5, "the large table");
      Stream<ProcessHandle> executors = workers.stream().flatMap(Process::children);
      System.out.printf(
          Locale.ROOT,
          """

          | %,d rows in 100 worlds, by data | |
          |---|--:|
          | the Parquet file | %,.0f MB |
          | each executor's heap; the driver's | %s; %,.0f MB |
          | peak resident memory of an executor; of the driver | %,.0f MB; %,.0f MB |
          | seconds, with the application's start | %.1f |
          | the first group's mean, in standard errors from the exact one | %+.2f |
          """,
          rows,
          (double) Files.size(file) / MEGABYTE,
          PROCESS_MEMORY.replace("m", " MiB"),
          (double) Runtime.getRuntime().maxMemory() / MEGABYTE,
          executors.mapToDouble(Benchmark::peakMegabytes).max().orElseThrow(),
          peakMegabytes(ProcessHandle.current()),
          timed.seconds(),
          errors);
    }
  }

  /** NaN where the system is not Linux. */
  private static double peakMegabytes(ProcessHandle process) {
    try (Stream<String> lines = Files.lines(Path.of("/proc", "" + process.pid(), "status"))) {
      return lines
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024.0 / MEGABYTE)
          .findFirst()
          .orElse(Double.NaN);
    } catch (IOException e) {
      return Double.NaN;
    }
  }

  private static void require(boolean right, String subject) {
    if (!right) {
      throw new IllegalStateException("The answer for " + subject + " is wrong.");
    }
  }
}
