package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.testing.Answer;
import org.ulamdb.testing.TestDatabase;

/**
 * Compares estimates over groups that a random filter can empty with those of a twin query, whose
 * groups are never empty because its aggregates do the filtering. Both see the same draws.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EmptyGroupsTest {
  private static final String TABLES =
      """
      CREATE TABLE lines AS SELECT * FROM (VALUES (0, 'fire', 30), (1, 'motor', 20), (2, 'flood', 10)) t(line, name, premium);
      CREATE TABLE policies AS
        SELECT i % 3 AS line, i % 2 AS half, Bernoulli(IF(i % 3 = 2, 0.0002, 0.1)) = 1 AS hit, Exponential(0.1) AS x
        FROM generate_series(1, 12) g(i);
      CREATE TABLE by_line AS SELECT line, SUM(x) AS total, COUNT(*) AS n, MAX(x) AS top FROM policies WHERE hit GROUP BY line;
      CREATE TABLE full_by_line AS
        SELECT line, SUM(x) FILTER (WHERE hit) AS total, COUNT(*) FILTER (WHERE hit) AS n, MAX(x) FILTER (WHERE hit) AS top
        FROM policies GROUP BY line;
      CREATE TABLE ceded AS SELECT line, SUM(x - 5) AS paid FROM policies WHERE x > 15 GROUP BY line;
      CREATE TABLE full_ceded AS SELECT line, SUM(x - 5) FILTER (WHERE x > 15) AS paid FROM policies GROUP BY line;
      """;

  /**
   * The third line is hit in one world of 1,250, so most runs meet it only after a block is done.
   */
  private static final String WORLDS = " WITH RESULTDISTRIBUTION MONTECARLO(20000) ";

  private final TestDatabase database = new TestDatabase();

  @BeforeAll
  void define() {
    database.run(TABLES);
  }

  @AfterAll
  void close() {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM by_line",
        "SELECT line, LEAST(total, 15) AS paid, n > 0 AS hit, total / n AS typical FROM by_line ORDER BY total",
        "SELECT total FROM by_line WHERE line = 2",
        "SELECT line, total FROM by_line WHERE total < 12",
        "SELECT name, premium - total AS profit FROM by_line JOIN lines USING (line)",
        "SELECT name, total FROM lines, by_line WHERE lines.line = by_line.line AND name <> 'fire'",
        "SELECT name, LEAST(total, 15) AS paid, COALESCE(n, 0) AS n FROM lines LEFT JOIN by_line USING (line)",
        "SELECT name, total FROM by_line RIGHT JOIN lines USING (line)",
        "SELECT line, total FROM by_line WHERE line IN (SELECT line FROM lines WHERE premium < 25)",
        "SELECT line, total FROM by_line SEMI JOIN lines USING (line)",
        "SELECT line, total * rate AS x FROM by_line ASOF JOIN (VALUES (0, 2), (2, 3)) t(line, rate) USING (line)",
        "SELECT line, total / (SELECT premium FROM lines WHERE lines.line = b.line) AS ratio FROM by_line b",
        "SELECT line, total / (SELECT SUM(total) FROM by_line) AS share FROM by_line",
        "SELECT line, total - paid AS net FROM by_line JOIN ceded USING (line)",
        "SELECT line, COALESCE(total, 0) - COALESCE(paid, 0) AS net FROM by_line FULL JOIN ceded USING (line)",
        "SELECT line, SUM(total) OVER (ORDER BY line) AS running, total / SUM(total) OVER () AS share FROM by_line",
        "SELECT line, total * Uniform(1, 2) + Poisson(n) AS x FROM by_line",
        "SELECT line, 'gross' AS what, total FROM by_line UNION ALL SELECT line, 'ceded', paid FROM ceded",
        "SELECT line, total FROM by_line UNION SELECT 9, SUM(total) FROM by_line",
        "SELECT line, SUM(total) AS total FROM by_line GROUP BY ROLLUP (line)",
        "SELECT r, total * r AS x FROM (VALUES (1), (2)) t(r), LATERAL (SELECT total FROM by_line WHERE line = r)",
        "FOR EACH b IN by_line KEY (line) WITH z AS Normal(b.total, 1) SELECT b.line, z.value FROM z"
      })
  void emptyGroupsCount(String query) {
    requireSame(query, query.replaceAll("\\b(by_line|ceded)\\b(?!')", "full_$1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT line, total FROM by_line WHERE n > 0 | SELECT line, total FROM full_by_line WHERE n > 0
          SELECT line, top FROM by_line | SELECT line, top FROM full_by_line WHERE n > 0
          SELECT line, total FROM by_line ORDER BY total DESC LIMIT 1 | SELECT line, total FROM full_by_line WHERE n > 0 ORDER BY total DESC LIMIT 1
          SELECT line, total FROM by_line QUALIFY rank() OVER (ORDER BY total) = 1 | SELECT line, total FROM full_by_line WHERE n > 0 QUALIFY rank() OVER (ORDER BY total) = 1
          SELECT name, total FROM lines ASOF JOIN by_line USING (line) | SELECT name, total FROM lines ASOF JOIN (SELECT * FROM full_by_line WHERE n > 0) USING (line)
          SELECT COUNT(*) AS n, MIN(total) AS least FROM by_line | SELECT COUNT(*) AS n, MIN(total) AS least FROM full_by_line WHERE n > 0
          SELECT line, paid FROM full_ceded JOIN by_line USING (line) | SELECT line, paid FROM full_ceded JOIN full_by_line USING (line) WHERE n > 0
          SELECT name, total IS NULL AS quiet, COALESCE(n, -1) AS n FROM lines LEFT JOIN by_line USING (line) | SELECT name, n = 0 AS quiet, IF(n = 0, -1, n) AS n FROM lines JOIN full_by_line USING (line)
          SELECT name, total FROM lines l LEFT JOIN by_line b ON l.line = b.line WHERE b.line IS NOT NULL | SELECT name, total FROM lines JOIN full_by_line USING (line) WHERE n > 0
          SELECT hit, COUNT(*) AS n FROM policies GROUP BY hit | SELECT h AS hit, COUNT(*) FILTER (WHERE hit = h) AS n FROM policies, (VALUES (true), (false)) t(h) GROUP BY h
          SELECT COUNT(*) AS n FROM (SELECT hit FROM policies LIMIT 1) GROUP BY hit | SELECT COUNT(hit) AS n FROM (SELECT hit FROM policies LIMIT 1)
          SELECT line, n * 0 + COUNT(*) OVER () AS lines_hit FROM by_line WHERE line < 2 | SELECT line, IF(n = 0, 2, COUNT(NULLIF(n, 0)) OVER ()) AS lines_hit FROM full_by_line WHERE line < 2
          FOR EACH r IN (VALUES (20), (40)) SELECT r.col0 AS r, half, SUM(x) AS s FROM policies WHERE x > r.col0 GROUP BY half | SELECT r, half, SUM(x) FILTER (WHERE x > r) AS s FROM policies, (VALUES (20), (40)) t(r) GROUP BY ALL
          """)
  void aWorldsOwnRowsStayAsTheyAre(String query, String twin) {
    requireSame(query, twin);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MONTECARLO(20000) QUANTILES (0.1, 0.9, 0.999)",
        "MONTECARLO(20000) HISTOGRAM total (5)",
        "MONTECARLO(ERROR 0.3) SUMMARY",
        "MONTECARLO(200) DOMAIN total >= QUANTILE(0.99) HISTOGRAM total (3) OPTION (METHOD = 'rejection')",
        "MONTECARLO(100) DOMAIN total >= QUANTILE(0.99999) QUANTILES (0.5) OPTION (METHOD = 'gibbs')",
        "MONTECARLO(100) DOMAIN total <= 3 QUANTILES (0.5) OPTION (METHOD = 'gibbs')"
      })
  void everyFormCountsThem(String form) {
    // A run to a precision cannot go on for a group that it has not seen.
    String lines = form.contains("ERROR") ? "WHERE line < 2" : "";
    String query = "SELECT line, total FROM %s " + lines + " WITH RESULTDISTRIBUTION " + form;
    Rows.requireSame(
        form,
        database.rows(query.formatted("full_by_line")),
        database.rows(query.formatted("by_line")));
  }

  @Test
  void aGroupThatALaterRoundMeetsCountsInTheEarlierWorlds() {
    // The first round of 1,000 worlds misses the second group 98 times in 100.
    database.run(
        "CREATE TABLE faults AS SELECT p, Bernoulli(p) AS hit FROM (VALUES (0.5), (0.00002)) t(p)");
    String form = " GROUP BY p WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.001 ABSOLUTE) SUMMARY";
    Answer answer = database.run("SELECT p, COUNT(*) AS n FROM faults WHERE hit = 1" + form);
    assertThat(answer.column("presence")).containsExactly(1.0, 1.0);
    Rows.requireSame(
        "The estimate", database.rows("SELECT p, SUM(hit) AS n FROM faults" + form), answer.rows());
  }

  @Test
  void aFailureInAnEmptyGroupSaysWhatToDo() {
    for (String measure : List.of("LN(total)", "Gamma(n, 2)")) {
      assertThat(database.error("SELECT line, " + measure + " FROM by_line" + WORLDS + "SUMMARY"))
          .hasMessageContaining("HAVING COUNT(*) > 0");
    }
  }

  private void requireSame(String query, String twin) {
    List<List<Object>> expected = database.rows(twin + WORLDS + "SUMMARY");
    assertThat(expected).isNotEmpty();
    for (String threads : List.of("1", "3")) {
      database.session().set("threads", threads);
      Rows.requireSame(
          "On " + threads + " threads", expected, database.rows(query + WORLDS + "SUMMARY"));
    }
  }
}
