package org.ulamdb.bench.query;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.ulamdb.bench.query.Client.Row;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Compares the accuracy and the processor time of Ulam's forecasts with those of R's. */
@Command(name = "m3", description = "Forecast the series of a competition in Ulam and in R.")
final class M3Benchmark implements Callable<Integer> {
  private static final double MOST_ARIMA_ERROR = 1.05;
  private static final double LEAST_ARIMA_SPEED = 10;
  private static final double MOST_AUTO_ERROR = 1.02;

  @Parameters(
      arity = "2",
      paramLabel = "FILE",
      description = "The past and the future, as CSV files with the columns id, period, t and y.")
  List<Path> files = List.of();

  private record Score(double smape, double seconds) {}

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        System.err.println("There is no file at " + file + ".");
        return 1;
      }
    }
    try (Client client = new Client(Database.inMemory())) {
      load(client, "past", files.get(0));
      load(client, "future", files.get(1));
      List<Row> kinds =
          client.run(
              """
              SELECT period, MAX(n) AS horizon
              FROM (SELECT period, id, COUNT(*) AS n FROM future GROUP BY period, id) lengths
              GROUP BY period
              """);
      Report.header(List.of("method", "sMAPE", "in the 95% interval, %", "processor seconds"));
      Score arima = ulam(client, "arima", kinds);
      ulam(client, "ets", kinds);
      ulam(client, "theta", kinds);
      Score auto = ulam(client, "auto", kinds);
      boolean met = runR(client) && compareWithR(client, arima, auto);
      Report.machine();
      return met ? 0 : 1;
    }
  }

  /** The time is the whole process's, so it includes the compiler's and the store's. */
  private static Score ulam(Client client, String model, List<Row> kinds) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    client.run(
        "CREATE OR REPLACE TABLE forecasts"
            + " (id VARCHAR, t BIGINT, forecast DOUBLE, low DOUBLE, high DOUBLE)");
    long start = system.getProcessCpuTime();
    for (Row kind : kinds) {
      client.run(
          """
          CREATE OR REPLACE TABLE part AS FORECAST SUM(y) FROM past WHERE period = %1$s
            GROUP BY id USING t OPTION (MODEL = '%2$s', SEASON = %1$s, FORE_PERIOD = %3$s);
          INSERT INTO forecasts SELECT id, t, forecast, low, high FROM part;
          """
              .formatted((int) kind.number("period"), model, (int) kind.number("horizon")));
    }
    double seconds = (system.getProcessCpuTime() - start) / 1e9;
    return score(client, "Ulam, " + model, "forecasts", seconds);
  }

  private boolean runR(Client client) throws IOException, InterruptedException {
    Path result = Files.createTempFile("forecasts", ".csv");
    ProcessBuilder command =
        new ProcessBuilder(
                "Rscript",
                "bench/forecast_baseline.R",
                "" + files.get(0),
                "" + files.get(1),
                "" + result)
            .inheritIO();
    command.environment().put("OPENBLAS_NUM_THREADS", "1");
    try {
      if (command.start().waitFor() == 0) {
        load(client, "baseline", result);
        return true;
      }
    } catch (IOException e) {
      System.err.println(e.getMessage());
    } finally {
      Files.delete(result);
    }
    Report.paragraph("R was NOT measured. It needs Rscript and the package forecast.");
    return false;
  }

  private static boolean compareWithR(Client client, Score arima, Score auto) {
    Score autoArima = baseline(client, "R, auto.arima", "method = 'arima'");
    baseline(client, "R, ets", "method = 'ets'");
    baseline(client, "R, thetaf", "method = 'theta'");
    Score average = baseline(client, "R, the three averaged", "TRUE");
    double arimaError = arima.smape / autoArima.smape;
    double speed = autoArima.seconds / arima.seconds;
    double autoError = auto.smape / average.smape;
    Report.header(List.of("comparison", "ratio", "target"));
    compare("sMAPE of arima over auto.arima's", arimaError, "at most ", MOST_ARIMA_ERROR);
    compare("time of auto.arima over arima's", speed, "at least ", LEAST_ARIMA_SPEED);
    compare("sMAPE of auto over the average's", autoError, "at most ", MOST_AUTO_ERROR);
    boolean met =
        arimaError <= MOST_ARIMA_ERROR
            && speed >= LEAST_ARIMA_SPEED
            && autoError <= MOST_AUTO_ERROR;
    Report.paragraph(met ? "Every target is met." : "A target is MISSED.");
    return met;
  }

  private static void compare(String name, double ratio, String relation, double target) {
    Report.row(List.of(name, Report.figure(ratio), relation + Report.figure(target)));
  }

  private static Score baseline(Client client, String name, String condition) {
    String rows = " FROM baseline WHERE " + condition;
    double seconds = client.run("SELECT SUM(seconds) AS total" + rows).get(0).number("total");
    String means = "id, t, AVG(forecast) AS forecast, AVG(low) AS low, AVG(high) AS high";
    return score(client, name, "(SELECT " + means + rows + " GROUP BY id, t)", seconds);
  }

  /** Each series counts equally, whatever its horizon. */
  private static Score score(Client client, String name, String forecasts, double seconds) {
    Row row =
        client
            .run(
                """
                SELECT AVG(smape) AS smape, 100 * AVG(covered) AS covered, SUM(missing) AS missing
                FROM (SELECT AVG(200 * ABS(y - f.forecast) / (ABS(y) + ABS(f.forecast))) AS smape,
                             AVG(CASE WHEN y BETWEEN low AND high THEN 1 ELSE 0 END) AS covered,
                             COUNT(*) - COUNT(f.forecast) AS missing
                      FROM future LEFT JOIN %s f ON f.id = future.id AND f.t = future.t
                      GROUP BY future.id) series
                """
                    .formatted(forecasts))
            .get(0);
    if (row.number("missing") > 0) {
      throw new IllegalStateException(name + " has left periods without a forecast.");
    }
    double smape = row.number("smape");
    Report.row(
        List.of(
            name,
            Report.figure(smape),
            Report.figure(row.number("covered")),
            Report.figure(seconds)));
    return new Score(smape, seconds);
  }

  private static void load(Client client, String table, Path file) {
    String path = file.toString().replace("'", "''");
    client.run("CREATE TABLE " + table + " AS SELECT * FROM '" + path + "'");
  }
}
