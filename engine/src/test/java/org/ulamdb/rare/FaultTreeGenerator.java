package org.ulamdb.rare;

import static java.util.stream.Collectors.joining;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Writes random fault trees as queries: a loss of ordinary noise, and a large cost if all the basic
 * events of some cut set occur. Events and gates are spelt in many ways, and the exact answer comes
 * from enumerating the events.
 */
final class FaultTreeGenerator {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int EVENTS = 6;

  private final SplittableRandom random;
  private final double[] chances = new double[EVENTS];
  private final List<String> events = new ArrayList<>();
  private final List<String> choices = new ArrayList<>();
  private final Set<List<Integer>> cutSets = new LinkedHashSet<>();

  private FaultTreeGenerator(long seed) {
    random = new SplittableRandom(seed);
    Arrays.fill(chances, 1);
    for (int sets = 1 + random.nextInt(3); sets > 0; sets--) {
      List<Integer> members =
          random.ints(0, EVENTS).distinct().limit(1 + random.nextInt(4)).sorted().boxed().toList();
      double each = Math.pow(10, -random.nextDouble(5.5, 7.5) / members.size());
      members.forEach(event -> chances[event] = Math.min(chances[event], each));
      cutSets.add(members);
    }
    for (int event = 0; event < EVENTS; event++) {
      chances[event] = Math.min(chances[event], 0.5);
      events.add(event(event, chances[event]) + " AS e" + event);
    }
  }

  static RareProblem generate(long seed) {
    return new FaultTreeGenerator(seed).problem(seed);
  }

  /** A condition with some chance. */
  private String event(int number, double chance) {
    double depth = NORMAL.inverseSurvivalProbability(chance);
    double unit = Math.pow(10, random.nextInt(-3, 4));
    return switch (random.nextInt(8)) {
      case 0 -> sql("Bernoulli(%e) = 1", chance);
      case 1 -> sql("Uniform(0, 1) > 1 - %e", chance);
      case 2 -> sql("Poisson(%e) > 0", -Math.log1p(-chance));
      case 3 -> sql("Exponential(mean => %e) < %e", unit, -unit * Math.log1p(-chance));
      case 4 -> sql("LogNormal(0, 1) > %e", Math.exp(depth));
      case 5 -> sql("Normal(%e, %e) < Normal(0, %e)", depth * unit, 0.8 * unit, 0.6 * unit);
      case 6 -> sql("Normal(0, 1) + Normal(0, 1) + Normal(0, 1) + Normal(0, 1) > %e", 2 * depth);
      default -> {
        choices.add(
            sql(
                "WITH c%d AS DiscreteChoice(SELECT * FROM (VALUES ('a', 0.4e0), ('m', %e), ('z', 0.6e0 - %e))) ",
                number, chance, chance));
        yield "c" + number + ".value = 'm'";
      }
    };
  }

  /** 1 if the system fails, and otherwise 0. */
  private String top() {
    List<String> sets =
        cutSets.stream()
            .map(set -> set.stream().map(event -> "e" + event).collect(joining(" AND ")))
            .toList();
    return switch (random.nextInt(3)) {
      case 0 -> "IF(" + String.join(" OR ", sets) + ", 1, 0)";
      case 1 ->
          sets.stream()
              .map(set -> " WHEN " + set + " THEN 1")
              .collect(joining("", "CASE", " ELSE 0 END"));
      default ->
          cutSets.stream()
              .map(
                  set ->
                      set.stream().map(event -> "e" + event + "::INTEGER").collect(joining(" * ")))
              .collect(joining(", ", "GREATEST(0, ", ")"));
    };
  }

  private double failure() {
    double sum = 0;
    for (int state = 0; state < 1 << EVENTS; state++) {
      BitSet occurring = BitSet.valueOf(new long[] {state});
      if (cutSets.stream().anyMatch(set -> set.stream().allMatch(occurring::get))) {
        sum +=
            IntStream.range(0, EVENTS)
                .mapToDouble(i -> occurring.get(i) ? chances[i] : 1 - chances[i])
                .reduce(1, (a, b) -> a * b);
      }
    }
    return sum;
  }

  private RareProblem problem(long seed) {
    double failure = failure();
    String basic = String.join("", choices) + "SELECT " + String.join(", ", events);
    String top = top();
    String table = "CREATE TABLE t AS " + basic + ";";
    String name = "generated " + seed + ": " + basic + "; " + top;
    // Noise alone reaches the threshold a twentieth as often, and the cost adds 100 to the mean.
    double depth = NORMAL.inverseSurvivalProbability(failure / 20);
    String costly =
        sql(
            "SELECT Normal(1000, 100) + %e * %s AS loss FROM t WITH RESULTDISTRIBUTION ",
            100 / failure, top);
    return switch ((int) (seed % 5)) {
      case 0 ->
          new RareProblem(
              name,
              "tail_probability",
              table + sql("SELECT %e;", 1.05 * failure),
              sql(
                  "SELECT Normal(0, 1) + 100 * %s AS loss FROM t WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > %e SUMMARY",
                  top, depth));
      case 1 ->
          new RareProblem(
              name, "mean", table + "SELECT 1100;", costly + "MONTECARLO(1000) SUMMARY");
      case 2 ->
          new RareProblem(
              name,
              "mean",
              table + sql("SELECT %e;", 1000 + (100 * NORMAL.density(2.3263479) + 100) / 0.01),
              costly + "MONTECARLO(100) DOMAIN loss >= QUANTILE(0.99) SUMMARY");
      case 3 ->
          new RareProblem(
              name,
              "expectation",
              table + sql("SELECT %e;", 100 + 1 / Math.sqrt(Math.PI)),
              sql(
                  "SELECT expectation(GREATEST(Normal(0, 1), Normal(0, 1) + %e * %s)) AS value, standard_error(value) AS error FROM t",
                  100 / failure, top));
      default ->
          new RareProblem(
              name,
              "probability",
              sql(
                  "CREATE PROCESS p() AS START SELECT 0e0 AS x STEP %s, Normal(0, 1) + 100 * %s AS x; SELECT %e;",
                  basic, top, 10.5 * failure),
              sql("PROBABILITY OF x > %e WITHIN 10 STEPS FROM p() OPTION (ERROR = 0.1)", depth));
    };
  }

  @FormatMethod
  private static String sql(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
