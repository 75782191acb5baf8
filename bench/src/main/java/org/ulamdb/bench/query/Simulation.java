package org.ulamdb.bench.query;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A random query with one measure, and the two ways in which Ulam can run it.
 *
 * @param groupedMeasure the measure's name if the query has groups, which are compared by its total
 */
record Simulation(String select, @Nullable String groupedMeasure) {
  static final int NAIVE_WORLDS = 20;

  private static final int FEWEST_NAIVE_WORLDS = 3;
  private static final int WORLDS_FOR_TOTAL = 100;

  Simulation(String select) {
    this(select, null);
  }

  String summary(int worlds) {
    return WorldScaling.summary(select, worlds);
  }

  /** Some definitions and then the summary. */
  List<String> script(List<String> definitions, int worlds) {
    return Stream.concat(definitions.stream(), Stream.of(summary(worlds))).toList();
  }

  /** Runs all the worlds in one query. The caller has warmed it up. */
  Outcome bundled(Client client, int worlds, int repeats) {
    List<List<Client.Row>> results = new ArrayList<>();
    double seconds =
        Timing.median(
            repeats, Timing.PATIENCE_SECONDS, () -> results.add(client.run(summary(worlds))));
    List<Client.Row> rows = results.get(0);
    if (groupedMeasure == null) {
      return new Outcome(
          seconds, 0, new Moments(total(rows), rows.get(0).number("stddev"), worlds));
    }
    // Groups may be correlated, so the spread of their total takes a short run of its own.
    String sum = "SELECT COALESCE(SUM(%s), 0) FROM (%s)".formatted(groupedMeasure, select);
    double sd = client.run(WorldScaling.summary(sum, WORLDS_FOR_TOTAL)).get(0).number("stddev");
    return new Outcome(seconds, 0, new Moments(total(rows), sd, WORLDS_FOR_TOTAL));
  }

  /**
   * The naive method: the whole query again for each world, with another seed. It stops short of
   * {@link #NAIVE_WORLDS} once the patience is spent. Its time is by the median, which leaves out
   * the warming up.
   */
  Outcome naive(Client client, double patienceSeconds) {
    List<Double> totals = new ArrayList<>();
    List<Double> times = new ArrayList<>();
    double spent = 0;
    while (totals.size() < (spent < patienceSeconds ? NAIVE_WORLDS : FEWEST_NAIVE_WORLDS)) {
      client.set("seed", totals.size() + 1);
      double seconds = Timing.median(1, () -> totals.add(total(client.run(summary(1)))));
      times.add(seconds);
      spent += seconds;
    }
    client.set("seed", 0);
    return new Outcome(
        0,
        Timing.median(times) * totals.size(),
        Moments.of(totals.stream().mapToDouble(Double::doubleValue).toArray()));
  }

  private static double total(List<Client.Row> summary) {
    return summary.stream()
        .filter(row -> row.number("presence") > 0)
        .mapToDouble(row -> row.number("presence") * row.number("mean"))
        .sum();
  }
}
