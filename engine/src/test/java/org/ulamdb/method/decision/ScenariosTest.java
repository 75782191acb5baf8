package org.ulamdb.method.decision;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.testing.TestDatabase;

/** Each scenario gives what a plain run gives after SET, world by world. */
class ScenariosTest {
  private static final String MODEL =
      """
      CREATE PARAMETER r = 1.5;
      CREATE PARAMETER n = 2;
      CREATE TABLE policy AS SELECT i AS id, i % 3 AS line, 1e0 * i AS size FROM generate_series(1, 7) g(i);
      CREATE TABLE claim AS SELECT id, line, size, Gamma(2, size) AS x FROM policy WHERE Bernoulli(0.6) = 1;
      CREATE VIEW large AS SELECT * FROM policy WHERE size > $r;
      CREATE TABLE storm AS FOR EACH p IN large WITH k AS Poisson($r), e AS Repeat(k.value)
        SELECT p.id, p.line, LogNormal(0, $r) AS x FROM e;
      CREATE FUNCTION kept(x) AS LEAST(x, $r * Uniform(1, 2));
      CREATE PROCESS walk(sd) AS START SELECT 0e0 AS x STEP SELECT x + $r + Normal(0, sd) AS x;
      """;

  private static final List<List<Object>> SCENARIOS =
      List.of(List.of(0.5, 1), List.of(2.5, 1), List.of(2.5, 3), List.of(4.0, 2));

  private static TestDatabase database;

  @BeforeAll
  static void open() {
    database = new TestDatabase();
    database.run(MODEL);
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT line, SUM(kept(x)) AS y FROM claim GROUP BY ROLLUP (line)",
        "SELECT SUM(x - $r * size) AS y, COUNT(*) AS k FROM claim WHERE x > $r * size AND id > $n",
        "SELECT id, x, SUM(x) OVER (PARTITION BY line ORDER BY x) AS y FROM storm",
        "SELECT id, (SELECT SUM(x) FROM storm s WHERE s.id = c.id) + Normal($n, x) AS y FROM claim c",
        "SELECT c.id, s.x FROM claim c LEFT JOIN storm s ON s.id = c.id + $n",
        "SELECT id, Normal(0, 1) AS y FROM (SELECT id FROM storm UNION SELECT id FROM large)",
        "SELECT i, Normal(0, $r) AS y FROM generate_series(1, $n) g(i)",
        "WITH c AS DiscreteChoice((SELECT id, size * $r + 1 FROM large)) SELECT * FROM c",
        "SELECT CASE WHEN Bernoulli(0.5) = 1 THEN Poisson(20 * $r) + Binomial(40 * $n, 0.3) + Gamma($r, 1) END AS y",
        // These are summed by bands. The whole values of the last two tie with the scenarios' own.
        "SELECT SUM(x) AS a, SUM(x - 0.9 * LEAST(GREATEST(x - $r, 0), 2 * $r)) AS b, COUNT(*) FILTER (WHERE x > $r) AS c FROM claim",
        "SELECT SUM(x - $r) AS a, COUNT(x) AS b FROM (SELECT NULLIF(FLOOR(x), 5) AS x FROM claim) WHERE x >= $r OR x IS NULL",
        "SELECT i % 70 AS g, SUM(CASE WHEN x > $r THEN x ELSE -$r END) AS a FROM (SELECT i, FLOOR(Normal(3, 2)) AS x FROM generate_series(1, 140) g(i)) GROUP BY g",
        // Here one parameter or both shape the plan.
        "SELECT id, x * $r AS y FROM claim ORDER BY x LIMIT $n",
        "WITH p AS walk($n) STEPS $n SELECT step, x FROM p",
        "SELECT c.id, s.x FROM claim c FULL JOIN storm s USING (id)",
        "SELECT x * (SELECT expected_sum(Normal($r, 1))) + $n AS y FROM claim WHERE id = 1",
        "SELECT quantile_cont(x, $r / 5) AS y FROM claim",
        "WITH RECURSIVE w(i, x) AS (SELECT 1, Normal($r, 1) UNION ALL SELECT i + 1, x + Normal(0, $r) FROM w WHERE i < $n) FROM w",
      })
  void worldsAreThoseOfPlainRuns(String query) {
    check(query, "MONTECARLO(12)", "WORLDS", 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUMMARY",
        "QUANTILES (0.5, $r / 5)",
        "HISTOGRAM y (3)",
        "FREQUENCYTABLE (k)",
        "DOMAIN y >= $r SUMMARY",
        "DOMAIN y >= QUANTILE(0.9) QUANTILES (0.5)"
      })
  void estimatesAreThoseOfPlainRuns(String form) {
    check(
        "SELECT line, SUM(x) * $r AS y, COUNT(*) AS k FROM claim WHERE x > $r AND line < $n GROUP BY line",
        "MONTECARLO(100)",
        form,
        0);
  }

  @Test
  void whatReadsNoParameterIsDrawnBeforeTheScenariosAreJoined() {
    List<String> plan =
        database
            .column(
                """
      EXPLAIN SELECT SUM(LEAST(x, $r * size)) AS y FROM claim WHERE size > $r
      WITH RESULTDISTRIBUTION SCENARIOS (FROM generate_series(1, 20) g(r)) SUMMARY""")
            .stream()
            .map(String::valueOf)
            .toList();
    int join = Iterables.indexOf(plan, line -> line.contains("Join inner"));
    assertThat(plan.subList(0, join)).noneMatch(line -> line.contains("Instantiate"));
    assertThat(plan).filteredOn(line -> line.contains("Instantiate")).hasSize(2);
  }

  @Test
  void bandsKeepTheTotalsOfWholeValuesExact() {
    assertThat(
            database.column(
                """
      SELECT DISTINCT y - ROUND(y) FROM (
        SELECT SUM(LEAST(x, $r)) AS y FROM (SELECT FLOOR(Gamma(2, 30)) AS x FROM generate_series(1, 100))
        WITH RESULTDISTRIBUTION MONTECARLO(200) SCENARIOS ($r IN (20, 50, 90)) WORLDS)"""))
        .containsExactly(0.0);
  }

  /** Takes the place of the scenario's columns in the result. */
  private static void check(String query, String worlds, String form, int place) {
    String start = query + " WITH RESULTDISTRIBUTION " + worlds;
    List<String> expected = new ArrayList<>();
    for (List<Object> scenario : SCENARIOS) {
      database.run("SET $r = %s; SET $n = %s".formatted(scenario.toArray()));
      for (List<Object> row : database.rows(start + " " + form)) {
        List<Object> keyed = new ArrayList<>(row);
        keyed.addAll(place, scenario);
        expected.add(rounded(keyed));
      }
    }
    String values =
        SCENARIOS.stream()
            .map(each -> "(%se0, %s)".formatted(each.toArray()))
            .collect(Collectors.joining(", "));
    List<List<Object>> rows =
        database.rows("%s SCENARIOS (FROM (VALUES %s) t(r, n)) %s".formatted(start, values, form));
    assertThat(rows.stream().map(ScenariosTest::rounded))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  /** Sums can differ in their last digits. */
  private static String rounded(List<Object> row) {
    return row.stream()
        .map(cell -> cell instanceof Double number ? (Object) number.floatValue() : cell)
        .toList()
        .toString();
  }
}
