package org.ulamdb.bench.query;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ulamdb.session.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts, over many seeds, how often the intervals of COMPARE hold the true difference. */
@Command(name = "compare-coverage", description = "Check the paired intervals of COMPARE.")
final class CompareCoverageStudy implements Callable<Integer> {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int STEPS = 200_000;
  private static final double FARTHEST = 10;

  /** A tail starts here, and the excess over it is again exponential. */
  private static final int THRESHOLD = 7;

  /**
   * Two options, each an increasing function of a standard normal variable, as SQL and in Java.
   *
   * @param correlation that of the two variables
   */
  private record Pair(
      String name,
      double correlation,
      String first,
      DoubleUnaryOperator ofFirst,
      String second,
      DoubleUnaryOperator ofSecond) {
    String item() {
      String other =
          "(%s * z + %s * noise)".formatted(correlation, Math.sqrt(1 - correlation * correlation));
      return "CASE WHEN choice = 1 THEN %s ELSE %s END AS %s"
          .formatted(first.formatted("z"), second.formatted(other), name);
    }
  }

  private static final List<Pair> PAIRS =
      List.of(
          new Pair("unrelated", 0, "%s", z -> z, "1 + 1.2 * %s", z -> 1 + 1.2 * z),
          new Pair("close", 0.99, "%s", z -> z, "%s", z -> z),
          new Pair("nearly_same", 0.999999, "%s", z -> z, "%s", z -> z),
          new Pair("scaled", 1, "%s", z -> z, "1.1 * %s", z -> 1.1 * z),
          new Pair(
              "skewed",
              0.9,
              "exp(0.5 * %s)",
              z -> Math.exp(0.5 * z),
              "exp(0.6 * %s)",
              z -> Math.exp(0.6 * z)),
          new Pair(
              "retention",
              1,
              "LEAST(exp(%s), 2)",
              z -> Math.min(Math.exp(z), 2),
              "LEAST(exp(%s), 30)",
              z -> Math.min(Math.exp(z), 30)));

  /** The kinds of worlds. */
  enum Design {
    PLAIN,
    LHS,
    SOBOL,
    DOMAIN,
    GIVEN
  }

  @Option(names = "--seeds", description = "Runs of each statistic.")
  int seeds = 1000;

  @Option(names = "--worlds", description = "Worlds in a run.")
  int worlds = 2000;

  @Option(names = "--level", description = "That of the quantile and the shortfall.")
  double level = 0.95;

  @Option(names = "--designs", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Design> designs = List.of(Design.values());

  @Option(names = "--statistics", split = ",", description = "The values of STATISTIC to try.")
  List<String> statistics = List.of("mean", "quantile", "shortfall");

  @Override
  public Integer call() throws IOException, SQLException {
    Report.paragraph(
        "The coverage of 95%% intervals for differences, over %s seeds of %s worlds, at the level %s."
            .formatted(Report.count(seeds), Report.count(worlds), level));
    Report.header(
        Stream.concat(Stream.of("worlds", "statistic"), PAIRS.stream().map(Pair::name)).toList());
    try (Client client = new Client(Database.inMemory())) {
      client.set("threads", 1);
      for (Design design : designs) {
        for (String statistic : statistics) {
          List<String> cells =
              new ArrayList<>(List.of(design.name().toLowerCase(Locale.ROOT), statistic));
          cells.addAll(coverage(client, query(design, statistic), statistic));
          Report.row(cells);
        }
      }
    }
    Report.machine();
    return 0;
  }

  /** In a tail, z is made from the excess over the threshold, so that the truth stays the same. */
  private String query(Design design, String statistic) {
    boolean inTail = design == Design.DOMAIN || design == Design.GIVEN;
    String z =
        inTail
            ? "inverse_cdf(Normal(0, 1), 1 - exp(%s - GREATEST(t, %s.000001)))"
                .formatted(THRESHOLD, THRESHOLD)
            : "Normal(0, 1)";
    List<String> options = new ArrayList<>(List.of("STATISTIC = '" + statistic + "'"));
    if (!statistic.equals("mean")) {
      options.add("LEVEL = " + level);
    }
    if (!inTail) {
      options.add("SAMPLING = '" + design + "'");
    }
    return """
        WITH shock AS (SELECT Exponential(1) AS t),
             m AS (SELECT t, %s AS z, Normal(0, 1) AS noise FROM shock)
        SELECT choice, %s%s FROM m, (VALUES (1), (2)) c(choice)
        WITH RESULTDISTRIBUTION MONTECARLO(%s) %s COMPARE choice OPTION (%s)"""
        .formatted(
            z,
            design == Design.DOMAIN ? "t, " : "",
            PAIRS.stream().map(Pair::item).collect(joining(", ")),
            worlds,
            switch (design) {
              case DOMAIN -> "DOMAIN t >= " + THRESHOLD;
              case GIVEN -> "GIVEN (SELECT t >= " + THRESHOLD + " FROM shock)";
              default -> "";
            },
            String.join(", ", options));
  }

  private List<String> coverage(Client client, String query, String statistic) {
    Map<String, Double> truths = new LinkedHashMap<>();
    PAIRS.forEach(
        pair ->
            truths.put(
                pair.name(), exact(pair.ofSecond(), statistic) - exact(pair.ofFirst(), statistic)));
    Multiset<Object> held = HashMultiset.create();
    for (int seed = 1; seed <= seeds; seed++) {
      client.set("seed", seed);
      for (Client.Row row : client.run(query)) {
        String name = String.valueOf(row.values().get("measure"));
        Double truth = truths.get(name);
        if (truth != null
            && row.number("choice") == 2
            && row.number("ci_low") <= truth
            && truth <= row.number("ci_high")) {
          held.add(name);
        }
      }
    }
    return truths.keySet().stream()
        .map(name -> String.format(Locale.ROOT, "%.1f%%", 100.0 * held.count(name) / seeds))
        .toList();
  }

  /** A statistic of an increasing function of a standard normal variable, by the midpoint rule. */
  private double exact(DoubleUnaryOperator function, String statistic) {
    double edge = NORMAL.inverseCumulativeProbability(level);
    if (statistic.equals("quantile")) {
      return function.applyAsDouble(edge);
    }
    double from = (statistic.equals("mean") || level < 0.5) ? -FARTHEST : edge;
    double to = (statistic.equals("mean") || level >= 0.5) ? FARTHEST : edge;
    double step = (to - from) / STEPS;
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
      double z = from + (i + 0.5) * step;
      sum += function.applyAsDouble(z) * NORMAL.density(z) * step;
    }
    return sum / NORMAL.probability(from, to);
  }
}
