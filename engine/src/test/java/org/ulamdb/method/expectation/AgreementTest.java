package org.ulamdb.method.expectation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.ulamdb.testing.TestDatabase;

/**
 * On generated queries, the exact and aimed methods must agree with plain worlds. A bound is 6
 * standard errors, on figures with hundreds of hits, which allows for their skew: a right answer
 * fails about once in a million comparisons.
 */
class AgreementTest {
  private static final int QUERIES = Integer.getInteger("queries", 30);
  private static final int WORLDS = 20_000;
  private static final int ENOUGH_HITS = 500;
  private static final double BOUND = 6;

  private final List<String> faults = new ArrayList<>();
  private int exact;
  private int sampled;

  @Test
  void autoAndWorldsAgreeWithinTheirErrors() {
    SplittableRandom seeds = new SplittableRandom(Long.getLong("seed", 1));
    try (TestDatabase database = new TestDatabase()) {
      database.run(ExpectationQueries.TABLES + "SET threads = 1");
      for (int i = 0; i < QUERIES; i++) {
        ExpectationQueries.Question question = new ExpectationQueries(seeds.nextLong()).next();
        try {
          compare(
              question,
              run(database, question, "auto", 1000),
              run(database, question, "worlds", WORLDS));
        } catch (RuntimeException e) {
          faults.add(
              question.sql()
                  + "\n"
                  + Throwables.getStackTraceAsString(e).lines().limit(8).collect(joining("\n")));
        }
      }
    }
    assertThat(String.join("\n", faults)).isEmpty();
    assertThat(exact).as("exact figures").isGreaterThan(QUERIES);
    assertThat(sampled).as("sampled figures").isGreaterThan(QUERIES / 10);
  }

  private static Map<List<?>, List<@Nullable Object>> run(
      TestDatabase database,
      ExpectationQueries.Question question,
      String integration,
      int iterations) {
    Map<List<?>, List<@Nullable Object>> rows = new HashMap<>();
    for (List<@Nullable Object> row :
        database.rows(
            "SET integration = '%s'; SET iterations = %s; %s"
                .formatted(integration, iterations, question.sql()))) {
      assertThat(
              rows.put(row.subList(0, question.keys()), row.subList(question.keys(), row.size())))
          .as(question.sql())
          .isNull();
    }
    return rows;
  }

  private void compare(
      ExpectationQueries.Question question,
      Map<List<?>, List<@Nullable Object>> auto,
      Map<List<?>, List<@Nullable Object>> worlds) {
    if (!auto.keySet().containsAll(worlds.keySet())) {
      faults.add(
          question.sql() + " lacks a row that a world holds: " + auto + " against " + worlds);
    }
    auto.forEach(
        (key, found) -> {
          List<@Nullable Object> plain =
              worlds.getOrDefault(key, Arrays.asList(0.0, 0.0, null, null));
          double chance = number(found.get(0));
          // Where hits are few, their number varies as a Poisson count does.
          double slack =
              Math.min(chance, number(plain.get(0))) * WORLDS < ENOUGH_HITS
                  ? (Math.sqrt(chance * WORLDS) + 2) / WORLDS
                  : 0;
          boolean judged = slack == 0 && plain.get(2) != null && plain.get(3) != null;
          if (!agree(found, plain, 0, slack) || (judged && !agree(found, plain, 2, 0))) {
            faults.add(question.sql() + " gives " + found + " against " + plain + " for " + key);
          }
        });
  }

  private boolean agree(
      List<@Nullable Object> auto, List<@Nullable Object> worlds, int column, double slack) {
    double error = number(auto.get(column + 1));
    exact += error == 0 ? 1 : 0;
    sampled += error > 0 ? 1 : 0;
    double allowed = BOUND * (Math.hypot(error, number(worlds.get(column + 1))) + slack) + 1e-9;
    return Math.abs(number(auto.get(column)) - number(worlds.get(column))) <= allowed;
  }

  private static double number(@Nullable Object value) {
    return value instanceof Double number ? number : Double.NaN;
  }
}
