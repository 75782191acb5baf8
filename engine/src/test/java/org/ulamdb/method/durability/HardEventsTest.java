package org.ulamdb.method.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.ulamdb.method.durability.ExactWalks.coin;
import static org.ulamdb.method.durability.ExactWalks.throughout;
import static org.ulamdb.method.durability.ExactWalks.withJumps;
import static org.ulamdb.method.durability.ExactWalks.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/** The automatic design against exact answers, on events that each defeat some simpler design. */
class HardEventsTest {
  private static final TestDatabase DATABASE = new TestDatabase();
  private static final Map<Integer, Double> JUMPY = Map.of(-1, 0.55, 1, 0.43, 9, 0.02);

  @BeforeAll
  static void define() {
    DATABASE.run(
        """
        CREATE PROCESS walk(up) AS START SELECT 0 AS x STEP SELECT x + 2 * Bernoulli(up) - 1 AS x;
        CREATE PROCESS two(a, b) AS START SELECT 0 AS x, 0 AS y
          STEP SELECT x + 2 * Bernoulli(a) - 1 AS x, y + 200 * Bernoulli(b) - 100 AS y;
        CREATE TABLE moves AS SELECT * FROM (VALUES (-1, 55), (1, 43), (9, 2)) t(size, weight);
        CREATE PROCESS jumpy() AS START SELECT 0 AS x
          STEP WITH m AS DiscreteChoice(SELECT size, weight FROM moves) SELECT x + m.value AS x;
        CREATE PROCESS growth() AS START SELECT 100 AS price
          STEP SELECT price * IF(Bernoulli(0.5) = 1, 2, 0.5) AS price;
        CREATE PROCESS shocks(chance, shape) AS START SELECT 0 AS x
          STEP SELECT x + 2 * Bernoulli(0.5) - 1 + Bernoulli(chance) * FLOOR(Pareto(shape, 1)) AS x;
        CREATE PROCESS momentum() AS START SELECT 0 AS x, 0 AS speed
          STEP SELECT x + speed AS x, speed + 2 * Bernoulli(0.5) - 1 AS speed;
        CREATE PROCESS hidden() AS START SELECT 0 AS x, 'fine' AS state, DATE '2030-01-01' AS due
          STEP WITH b AS Bernoulli(0.4) SELECT x + 2 * b.value - 1 AS x,
            IF(x + 2 * b.value - 1 >= 30, 'broken', 'fine') AS state, due + (2 * b.value - 1) AS due;
        CREATE PROCESS noise(df) AS START SELECT 0 AS z, 0 AS t STEP SELECT Normal(0, 1) AS z, StudentT(df) AS t;
        CREATE PROCESS reverting() AS START SELECT 0 AS x
          STEP SELECT GREATEST(x + 2 * Bernoulli(0.3) - 1, 0) AS x;
        CREATE PROCESS crisis() AS START SELECT 0 AS x, 'calm' AS times
          STEP SELECT x + IF(times = 'calm', 2 * Bernoulli(0.4) - 1, 100) * IF(times = 'calm' OR step = 80, 1, 0) AS x,
            IF(Bernoulli(1e-8) = 1, 'crisis', times) AS times;
        CREATE PROCESS leaping() AS START SELECT 0 AS x
          STEP SELECT x + IF(Bernoulli(0.004) = 1, 30, 2 * Bernoulli(0.5) - 1) AS x;
        CREATE PROCESS uncertain() AS START SELECT 0 AS x, IF(Bernoulli(1e-6) = 1, 0.8, 0.3) AS up
          STEP SELECT x + 2 * Bernoulli(up) - 1 AS x;
        """);
  }

  @AfterAll
  static void close() {
    DATABASE.close();
  }

  static Stream<Arguments> events() {
    double high = within(coin(0.4), 80, x -> x >= 30);
    double low = within(coin(0.5), 80, x -> x <= -48);
    return Stream.of(
        arguments(
            "x >= 30 OR y <= -4800 WITHIN 80 STEPS FROM two(0.4, 0.5)", high + low - high * low),
        arguments(
            "x >= 30 OR y <= -4800 WITHIN 80 STEPS FROM two(0.4, 0.5) GUIDED BY x",
            high + low - high * low),
        arguments("x >= 30 WITHIN 80 STEPS FROM walk(0.4) GUIDED BY -x", high),
        arguments("x >= 30 WITHIN 80 STEPS FROM crisis()", high + 79e-8),
        arguments("NOT (x < 30) WITHIN 80 STEPS FROM walk(0.4)", high),
        arguments("x > 0 AND 30 / x <= 1 WITHIN 80 STEPS FROM walk(0.4)", high),
        arguments("state = 'broken' WITHIN 80 STEPS FROM hidden()", high),
        arguments("due > DATE '2030-01-30' WITHIN 80 STEPS FROM hidden()", high),
        arguments("x >= 20 AND y <= -2000 WITHIN 20 STEPS FROM two(0.5, 0.5)", Math.pow(2, -40)),
        arguments(
            "ABS(x - 2) >= 42 WITHIN 80 STEPS FROM walk(0.51)",
            within(coin(0.51), 80, x -> Math.abs(x - 2) >= 42)),
        arguments(
            "x IN (-35, 90) WITHIN 50 STEPS FROM jumpy()",
            within(JUMPY, 50, x -> x == -35 || x == 90)),
        arguments(
            "x BETWEEN 70 AND 72 WITHIN 50 STEPS FROM jumpy()",
            within(JUMPY, 50, x -> x >= 70 && x <= 72)),
        arguments("price <= 100 / 2 ^ 48 WITHIN 80 STEPS FROM growth()", low),
        arguments("x >= 60 WITHIN 70 STEPS FROM walk(0.2)", within(coin(0.2), 70, x -> x >= 60)),
        arguments(
            "x <= -25 WITHIN 2000 STEPS FROM walk(0.6)", within(coin(0.6), 2000, x -> x <= -25)),
        arguments("x >= 20 WITHIN 300 STEPS FROM reverting()", reflected(0.3, 20, 300)),
        // The moves count 19, 18, ..., 1 times, 190 in all, so only the last may be down.
        arguments("x >= 188 WITHIN 20 STEPS FROM momentum()", Math.pow(2, -18)),
        arguments(
            "ABS(x) < 4 THROUGHOUT 200 STEPS FROM walk(0.5)",
            throughout(coin(0.5), 200, x -> Math.abs(x) < 4)),
        arguments(
            "x > -5 THROUGHOUT 150 STEPS FROM walk(0.3)", throughout(coin(0.3), 150, x -> x > -5)),
        // Splitting alone finds only the gradual way, a tenth of this, and finds it with
        // confidence.
        arguments(
            "x >= 38 WITHIN 50 STEPS FROM shocks(0.001, 3)",
            within(withJumps(coin(0.5), 0.001, 3), 50, x -> x >= 38)),
        arguments(
            "x >= 200 WITHIN 30 STEPS FROM shocks(1, 4)",
            within(withJumps(coin(0.5), 1, 4), 30, x -> x >= 200)),
        arguments(
            "z >= 6 WITHIN 1 STEPS FROM noise(4)",
            NormalDistribution.of(0, 1).survivalProbability(6)),
        arguments(
            "t <= -300 WITHIN 10 STEPS FROM noise(4)",
            10 * TDistribution.of(4).survivalProbability(300)),
        arguments(
            "x >= 20 WITHIN 40 STEPS FROM uncertain()",
            1e-6 * within(coin(0.8), 40, x -> x >= 20) + within(coin(0.3), 40, x -> x >= 20)));
  }

  /** The chance that a walk which cannot go below 0 reaches a height. */
  private static double reflected(double up, int height, int steps) {
    double[] chances = new double[height + 1];
    chances[height] = 1;
    for (int step = 0; step < steps; step++) {
      double[] later = chances.clone();
      for (int x = 0; x < height; x++) {
        chances[x] = up * later[x + 1] + (1 - up) * later[Math.max(x - 1, 0)];
      }
    }
    return chances[0];
  }

  /** The bound is 4.5 standard errors: over all the events, a false alarm in 6,000. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("events")
  void estimatesWithinItsError(String event, double exact) {
    Answer answer =
        DATABASE.run("PROBABILITY OF " + event + " OPTION (ERROR = 0.08, BUDGET = 100000000)");
    double probability = (Double) answer.rows().get(0).get(0);
    double error = (Double) answer.rows().get(0).get(1) / probability;
    assertThat(answer.warnings()).isEmpty();
    assertThat(error).isLessThanOrEqualTo(0.08);
    assertThat(Math.abs(Math.log(probability / exact)))
        .as("%s for %s", probability, exact)
        .isLessThan(4.5 * error);
  }

  static Stream<Arguments> repeatedEvents() {
    return Stream.of(
        arguments("x >= 8 WITHIN 10 STEPS FROM walk(0.3)", within(coin(0.3), 10, x -> x >= 8)),
        // It takes three leaps, so that some hits are heavy.
        arguments(
            "x >= 80 WITHIN 24 STEPS FROM leaping()",
            within(Map.of(-1, 0.498, 1, 0.498, 30, 0.004), 24, x -> x >= 80)));
  }

  /**
   * Each row has streams of its own. If intervals cover 95%, fewer than 85 of 100 do once in 25,000
   * runs. The mean's bound is 4.5 of its standard errors.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("repeatedEvents")
  void intervalsCoverAndTheMeanIsUnbiased(String event, double exact) {
    List<?> figures =
        DATABASE
            .run(
                """
                SELECT COUNT(*) FILTER (WHERE %1$s BETWEEN ci_low AND ci_high),
                       (AVG(probability) - %1$s) / STDDEV(probability) * SQRT(100)
                FROM (PROBABILITY OF %2$s FOR EACH i IN generate_series(1, 100))
                """
                    .formatted(exact, event))
            .rows()
            .get(0);
    assertThat((Long) figures.get(0)).isGreaterThanOrEqualTo(85);
    assertThat((Double) figures.get(1)).isBetween(-4.5, 4.5);
  }

  @Test
  void anAnswerThatMayMissAJumpSaysSo() {
    // Tuning sees the jumps, but cannot follow them: stretched numbers divide by zero.
    DATABASE.run(
        "CREATE PROCESS brittle() AS START SELECT 0 AS x STEP SELECT x + 2 * Bernoulli(0.5) - 1"
            + " + 40 * Bernoulli(1e-7) + 0 * (1 / IF(step = 50, 1 - Bernoulli(1e-10), 1)) AS x");
    Answer answer = DATABASE.run("PROBABILITY OF x >= 38 WITHIN 50 STEPS FROM brittle()");
    assertThat(answer.warnings()).singleElement().asString().contains("may be too low");
    assertThat((Double) answer.rows().get(0).get(3)).isGreaterThan(50 * 1e-7);
  }

  @Test
  void threadsChangeNothing() {
    String query =
        "PROBABILITY OF ABS(x) >= 38 WITHIN 50 STEPS FROM shocks(0.001, 3) OPTION (ERROR = 0.1)";
    try {
      assertThat(DATABASE.run("SET threads = 3; " + query).rows())
          .isEqualTo(DATABASE.run("SET threads = 1; " + query).rows());
    } finally {
      DATABASE.run("RESET threads");
    }
  }

  @Test
  void aTimeoutStopsIt() {
    try {
      DATABASE.run("SET timeout = '200ms'");
      assertThatThrownBy(
              () ->
                  DATABASE.run(
                      "PROBABILITY OF x >= 9 WITHIN 9000 STEPS FROM walk(0.4) OPTION (ERROR = 1e-6)"))
          .isInstanceOfSatisfying(
              UlamException.class,
              error -> assertThat(error.kind()).isEqualTo(UlamException.Kind.CANCELLED));
    } finally {
      DATABASE.run("RESET timeout");
    }
  }
}
