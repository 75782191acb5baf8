package org.ulamdb.bench.query;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times forecasts from a table and from its samples, and compares the errors of the samplers. */
@Command(
    name = "samples",
    description = "Time forecasts from weighted samples, and compare their errors.")
final class SampleBenchmark implements Callable<Integer> {
  private static final List<String> WEIGHTS =
      List.of("uniform", "priority", "optimal", "arithmetic", "geometric");
  private static final int HELD_OUT = 7;
  private static final int WARM_UP = 30;
  private static final int REPEATS = 15;
  private static final double PATIENCE_SECONDS = 3;
  private static final Pattern SERIES_TIME = Pattern.compile("series of .*? in ([\\d.]+) s");

  @Option(
      names = "--rows",
      description = "Rows of the table, which takes 40 bytes of memory for each.")
  long rows = 100_000_000;

  @Option(names = "--rate", description = "The samples' rate.")
  double rate = 0.001;

  @Option(names = "--tasks", description = "Slices for the table of errors.")
  int tasks = 20;

  @Override
  public Integer call() throws IOException, SQLException {
    try (Client client = new Client(Database.inMemory())) {
      System.err.println("Generating " + Report.count(rows) + " rows.");
      client.run(AdTraffic.createTable(rows));
      Report.header(List.of("sample", "seconds to draw"));
      for (String weight : WEIGHTS) {
        String create =
            "CREATE SAMPLE %1$s ON ads USING day MEASURES (%2$s) OPTION (RATE = %3$s, WEIGHT = '%1$s')"
                .formatted(weight, String.join(", ", AdTraffic.MEASURES), rate);
        Report.row(List.of(weight, Report.figure(Timing.median(1, () -> client.run(create)))));
      }
      times(client);
      errors(client);
    }
    Report.machine();
    return 0;
  }

  private static void times(Client client) {
    Report.paragraph("Median milliseconds for SUM(impression) over a tenth of the rows.");
    Report.header(List.of("work", "table", "arithmetic sample", "ratio"));
    Map<String, String> models = new LinkedHashMap<>();
    models.put("whole statement, naive model", "OPTION (MODEL = 'naive'");
    models.put("whole statement, fixed ORDER", "OPTION (ORDER = ARRAY[1, 1, 1]");
    models.put("whole statement, ARIMA with order search", "OPTION (MODEL = 'arima'");
    models.put("whole statement, model auto", "OPTION (MODEL = 'auto'");
    models.put(
        "whole statement, fixed ORDER, 3 groups", "GROUP BY d1 OPTION (ORDER = ARRAY[1, 1, 1]");
    for (int i = 0; i < WARM_UP; i++) {
      models.values().forEach(model -> client.run(timed(model, "arithmetic")));
    }
    compare("building the series", sample -> seriesSeconds(client, sample));
    models.forEach(
        (work, model) ->
            compare(
                work,
                sample ->
                    Timing.median(
                        REPEATS, PATIENCE_SECONDS, () -> client.run(timed(model, sample)))));
  }

  /** Takes the text after the WHERE, up to the last option. */
  private static String timed(String model, String sample) {
    return "FORECAST SUM(impression) FROM ads WHERE %s %s, SAMPLE = '%s')"
        .formatted(AdTraffic.slice(0.1, 0), model, sample);
  }

  private static double seriesSeconds(Client client, String sample) {
    double[] seconds = new double[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
      Matcher note =
          SERIES_TIME.matcher(
              client.run("EXPLAIN ANALYZE " + timed("OPTION (MODEL = 'naive'", sample)).toString());
      seconds[i] = Double.parseDouble(note.results().findFirst().orElseThrow().group(1));
    }
    Arrays.sort(seconds);
    return seconds[REPEATS / 2];
  }

  private static void compare(String work, ToDoubleFunction<String> seconds) {
    double table = seconds.applyAsDouble("none");
    double sample = seconds.applyAsDouble("arithmetic");
    Report.row(
        List.of(
            work,
            Report.figure(1000 * table),
            Report.figure(1000 * sample),
            Report.figure(table / sample)));
  }

  /** The slices keep from 0.5% to 10% of the rows, evenly spread on a scale of ratios. */
  private void errors(Client client) {
    List<String> sources = new ArrayList<>(List.of("none"));
    sources.addAll(WEIGHTS);
    double[][] ofSeries = new double[AdTraffic.MEASURES.size()][sources.size()];
    double[][] ofForecast = new double[AdTraffic.MEASURES.size()][sources.size()];
    for (int task = 0; task < tasks; task++) {
      String slice = AdTraffic.slice(0.005 * Math.pow(20, task / Math.max(1.0, tasks - 1.0)), task);
      String sums =
          AdTraffic.MEASURES.stream().map("SUM(%1$s) AS %1$s"::formatted).collect(joining(", "));
      client.run(
          "CREATE OR REPLACE TABLE truth AS SELECT day, %s FROM ads WHERE %s GROUP BY day"
              .formatted(sums, slice));
      for (int measure = 0; measure < ofSeries.length; measure++) {
        for (int source = 0; source < sources.size(); source++) {
          Client.Row error =
              error(client, AdTraffic.MEASURES.get(measure), slice, sources.get(source));
          ofSeries[measure][source] += error.number("of_series") / tasks;
          ofForecast[measure][source] += error.number("of_forecast") / tasks;
        }
      }
    }
    table("Mean relative error of the ARIMA forecast of the last 7 days", ofForecast);
    table("Mean relative error of the series before them", ofSeries);
  }

  /** Errors are relative to the mean of the true values, as a thin slice can be 0 on a day. */
  private static Client.Row error(Client client, String measure, String slice, String sample) {
    return client
        .run(
            """
            SELECT SUM(ABS(actual - %1$s)) / SUM(%1$s) FILTER (WHERE forecast IS NULL) AS of_series,
              SUM(ABS(forecast - %1$s)) / SUM(%1$s) FILTER (WHERE forecast IS NOT NULL) AS of_forecast
            FROM truth JOIN (FORECAST SUM(%1$s) FROM %2$s USING day (DATE '2024-01-01', DATE '2024-01-01' + %3$s)
              OPTION (MODEL = 'arima', FORE_PERIOD = %4$s, SAMPLE = '%5$s', HISTORY = TRUE)) USING (day)"""
                .formatted(
                    measure,
                    sample.equals("none") ? "truth" : "ads WHERE " + slice,
                    AdTraffic.DAYS - HELD_OUT - 1,
                    HELD_OUT,
                    sample))
        .get(0);
  }

  private void table(String title, double[][] errors) {
    Report.paragraph(title + ", over " + tasks + " slices.");
    Report.header(Stream.concat(Stream.of("measure", "table"), WEIGHTS.stream()).toList());
    for (int measure = 0; measure < errors.length; measure++) {
      Stream<String> cells =
          Arrays.stream(errors[measure]).mapToObj(each -> String.format(Locale.ROOT, "%.3f", each));
      Report.row(Stream.concat(Stream.of(AdTraffic.MEASURES.get(measure)), cells).toList());
    }
  }
}
