package org.ulamdb.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.oracle.PossibleWorlds;
import org.ulamdb.testing.TestDatabase;

/**
 * Many operators have paths of their own for bundles of many worlds, which the oracle's few worlds
 * do not reach. A world must get the same bits among 300 as among 6.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LargeBlocksTest {
  private static final String TABLES =
      """
            CREATE TABLE cells AS
        SELECT i AS id, i % 3 AS part, i / 2 AS t, Normal(i % 5, 2) AS x, NULLIF(Poisson(3), 2) AS n,
               DiscreteUniform(0, 11) AS k
        FROM generate_series(1, 120) g(i);
      CREATE TABLE grid AS SELECT d AS day, a AS asset, 'd' || d AS name, SIN(d * a) AS r
        FROM generate_series(1, 10) g(d), generate_series(1, 9) h(a);
      CREATE TABLE curve AS SELECT i AS day, Normal(i, 1) AS rate FROM generate_series(1, 9) g(i);
      CREATE TABLE hits AS SELECT id, day, Beta(1 + day, 2) AS loss FROM cells JOIN grid ON day = k AND asset = 1;
      CREATE TABLE picks AS FOR EACH c IN (SELECT * FROM generate_series(1, 4) g(i))
        WITH p AS DiscreteChoice(SELECT day, ABS(rate) FROM curve) SELECT c.i, p.value AS day;
      """;

  private final TestDatabase database = new TestDatabase();
  private final PossibleWorlds oracle = new PossibleWorlds(TABLES, 3);

  @BeforeAll
  void createTables() {
    database.run("SET threads = 1;" + TABLES);
  }

  @AfterAll
  void close() {
    database.close();
    oracle.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, SUM(x) OVER w, MAX(n) OVER w, PRODUCT(x) OVER w, LAG(x, 2, 0) OVER w FROM cells WINDOW w AS (PARTITION BY part ORDER BY id)",
        "SELECT id, SUM(n) OVER (ORDER BY x ROWS BETWEEN 5 FOLLOWING AND 60 FOLLOWING), VAR_POP(x) OVER (ORDER BY id ROWS BETWEEN 20 PRECEDING AND 3 PRECEDING) FROM cells",
        "SELECT id, AVG(x) OVER (ORDER BY id ROWS BETWEEN 3 PRECEDING AND 2 FOLLOWING) FROM cells",
        "SELECT id, AVG(x) OVER (ORDER BY id ROWS 40 PRECEDING), STDDEV(x) OVER (ORDER BY id ROWS 9 PRECEDING), MIN(n) OVER (ORDER BY t RANGE 17 PRECEDING) FROM cells",
        "SELECT id, SUM(x) OVER (ORDER BY t RANGE BETWEEN 2 PRECEDING AND UNBOUNDED FOLLOWING), ROW_NUMBER() OVER (ORDER BY id) FROM cells WHERE x > 4",
        "SELECT id, SUM(x) OVER (ORDER BY t RANGE 30 PRECEDING) FROM cells WHERE x > 1",
        "SELECT id, MEDIAN(x) OVER (PARTITION BY part ORDER BY id), RANK() OVER (ORDER BY n, x) FROM cells",
        "SELECT * FROM (SELECT id, RANK() OVER (PARTITION BY part ORDER BY k DESC) AS place FROM cells) WHERE place <= 3",
        "SELECT part, quantile_cont(x, 0.9), quantile_disc(k, 0.3), MEDIAN(n), arg_max(x, id), arg_min(id, x) FROM cells GROUP BY part",
        "SELECT k, COUNT(*), SUM(x), MIN(n) FROM cells GROUP BY k",
        "SELECT id, x FROM cells ORDER BY x DESC LIMIT 5 OFFSET 1",
        "SELECT asset, SUM(r) FROM cells JOIN grid ON day BETWEEN k AND k + 2 GROUP BY asset",
        "SELECT SUM(r * x) FROM cells JOIN grid ON name = 'd' || k",
        "SELECT SUM(rate * x) FROM cells JOIN curve ON day <= x",
        "SELECT id, rate FROM cells LEFT JOIN curve ON day = n",
        "SELECT id, CASE WHEN x > 2 THEN x * 2 WHEN n > 2 THEN n ELSE EXP(x) END FROM cells",
        "SELECT id, loss FROM hits",
        "SELECT id, 'Aa' = CASE WHEN k < 4 THEN 'BB' WHEN k < 8 THEN 'Aa' ELSE 'x' END, 'd' || k <> 'd3', 'd' || n = 'd' || k FROM cells",
        "SELECT i, day FROM picks",
        "SELECT id, LAG(n) OVER (ORDER BY id), LEAD(x) OVER (ORDER BY x), k IN (1, 5, n), COALESCE(n, NULLIF(k, 3), 7), CASE WHEN k > 0 THEN x / k WHEN x > 2 THEN n END, CASE WHEN x > 0 THEN n + 1 END FROM cells WHERE x > 1",
        "SELECT part, COUNT(DISTINCT n), SUM(DISTINCT k) FILTER (WHERE x > 1), COUNT(DISTINCT x), MAX(n) FROM cells GROUP BY part",
        "SELECT id FROM cells ORDER BY x LIMIT 40",
        "SELECT id, x * CASE WHEN x > 3 THEN 0.5 WHEN k > 5 THEN 1.25 END FROM cells",
        "SELECT * FROM (SELECT id, RANK() OVER (PARTITION BY part ORDER BY x) AS place FROM cells) WHERE place <= 20",
        "SELECT id, RANK() OVER w, CUME_DIST() OVER w, NTILE(3) OVER w, SUM(n) OVER w, LAG(n, 2, k) OVER w, AVG(x) OVER (w ROWS 9 PRECEDING) FROM cells WINDOW w AS (PARTITION BY part ORDER BY x DESC)",
        "SELECT id, DENSE_RANK() OVER w, PERCENT_RANK() OVER w, MAX(n) OVER w, LEAD(id) OVER w, COUNT(*) OVER (ORDER BY x RANGE 1 PRECEDING) FROM cells WHERE k < 5 WINDOW w AS (ORDER BY x)",
        "SELECT id, RANK() OVER (ORDER BY LEAST(x, 4)), MAX(x) OVER (ORDER BY id ROWS 11 PRECEDING), PRODUCT(x) OVER (ORDER BY id ROWS 8 PRECEDING) FROM cells",
        "SELECT * FROM (SELECT id, ROW_NUMBER() OVER (PARTITION BY part ORDER BY x) AS place FROM cells) WHERE place <= 3"
      })
  void aWorldDoesNotDependOnTheOthers(String query) {
    assertThat(oracle.check(query)).isPositive();
    assertThat(firstWorlds(query, 300)).isNotEmpty().isEqualTo(firstWorlds(query, 6));
  }

  @Test
  void aBlockIsNotAffectedByTheArraysOfTheOneBefore() {
    String query =
        """
     SELECT MEDIAN(total), COUNT(DISTINCT k), SUM(rate), arg_max(k, total)
     FROM (SELECT k, SUM(n) OVER (PARTITION BY part ORDER BY x) AS total FROM cells WHERE id <= 30)
     LEFT JOIN curve ON day = k
     WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY""";
    try (TestDatabase threadForEachBlock = new TestDatabase()) {
      threadForEachBlock.run("SET threads = 3;" + TABLES);
      assertThat(database.rows(query)).hasSize(4).isEqualTo(threadForEachBlock.rows(query));
    }
  }

  @Test
  void aDrawAfterALookupIsThatAfterASplit() {
    // Selecting the table's key makes it a key of the estimate, and so constant in each bundle.
    List<String> afterSplit =
        database
            .rows("SELECT loss, day FROM hits WITH RESULTDISTRIBUTION MONTECARLO(6) WORLDS")
            .stream()
            .map(row -> row.subList(0, 2).toString())
            .sorted()
            .toList();
    assertThat(firstWorlds("SELECT loss FROM hits", 6)).isEqualTo(afterSplit);
  }

  @Test
  void aBoundIsComputedOnlyWhereThoseBeforeItLeaveRows() {
    String join =
        "SELECT COUNT(*) FROM cells JOIN grid ON day > k AND day < k + %s WITH RESULTDISTRIBUTION MONTECARLO(20) SUMMARY";
    assertThat(database.rows(join.formatted(Long.MAX_VALUE - 9))).hasSize(1);
    assertThat(database.error(join.formatted(Long.MAX_VALUE - 8))).hasMessageContaining("BIGINT");
  }

  private List<String> firstWorlds(String query, int worlds) {
    return database
        .rows(
            "SELECT * FROM (%s WITH RESULTDISTRIBUTION MONTECARLO(%s) WORLDS) WHERE world <= 6"
                .formatted(query, worlds))
        .stream()
        .map(Object::toString)
        .sorted()
        .toList();
  }
}
