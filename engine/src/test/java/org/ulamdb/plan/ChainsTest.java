package org.ulamdb.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ulamdb.testing.TestDatabase;

/** Models in which each link uses the one before twice. As trees, none could be planned. */
final class ChainsTest {
  private static final int LINKS = 45;
  private static final String WORLDS = " WITH RESULTDISTRIBUTION MONTECARLO(3) WORLDS";

  private final TestDatabase database = new TestDatabase();

  @BeforeEach
  void createBase() {
    database.run("CREATE TABLE p AS SELECT i AS id, i % 2 AS r, 100e0 * i AS v FROM range(3) g(i)");
  }

  @AfterEach
  void close() {
    database.close();
  }

  /**
   * A text for each link, with its number for {@code #}, and those before it for {@code @} and
   * {@code ~}.
   */
  private static String links(int count, String link) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            i ->
                link.replace("#", "" + i)
                    .replace("@", "" + (i - 1))
                    .replace("~", "" + Math.max(0, i - 2)))
        .collect(joining());
  }

  /** Checks that a query's last column is 0 in each of some rows of three worlds. */
  private void vanishes(int rows, String query) {
    List<List<@Nullable Object>> worlds = database.rows(query + WORLDS);
    assertThat(worlds)
        .hasSize(3 * rows)
        .allSatisfy(row -> assertThat((Double) row.get(row.size() - 1)).isCloseTo(0, within(1e-6)));
  }

  @Test
  void anAliasIsOneValue() {
    database.run(
        "CREATE TABLE t AS SELECT v AS b0"
            + links(LINKS, ", Normal(0, 0.1) AS z#, b@ + b@ * z# AS b#")
            + ", v FROM p");
    vanishes(3, "SELECT b" + LINKS + " - v" + links(LINKS, " * (1 + z#)") + " FROM t");
  }

  @Test
  void aliasesChainAfterGroupingAndBehindAFilter() {
    String chain = links(LINKS, ", (b@ + b@) / 2 + 1 AS b#");
    assertThat(
            database.column(
                "SELECT b45 FROM (SELECT r, SUM(v) AS b0"
                    + chain
                    + " FROM p GROUP BY r HAVING b45 > 200 ORDER BY b44)"))
        .containsExactly(245.0);
    assertThat(
            database.column(
                "SELECT b45 FROM (SELECT 100 / v AS b0"
                    + chain
                    + " FROM p WHERE v <> 0 AND b45 > 45.7)"))
        .containsExactly(46.0);
    assertThat(
            database.column(
                "SELECT n FROM (SELECT r AS b0"
                    + chain
                    + ", COUNT(*) AS n FROM p GROUP BY ALL ORDER BY b45)"))
        .containsExactly(2L, 1L);
  }

  @Test
  void everyReaderOfATableSeesTheSameDraws() {
    database.run(
        "CREATE TABLE t0 AS SELECT id, r, Normal(v, 1) AS x FROM p;"
            + links(
                12,
                "CREATE TABLE t# AS SELECT id, r, Normal(0, 1) AS z#, z# + 0.5 * x + 0.5 * (SELECT AVG(x) FROM t@ u WHERE u.r = t.r) AS x FROM t@ t;"));
    vanishes(
        1,
        "SELECT (SELECT SUM(x) FROM t12) - (SELECT SUM(x) FROM t0)"
            + links(12, " - (SELECT SUM(z#) FROM t#)"));
  }

  @Test
  void tablesJoinTheTwoBefore() {
    String chain =
        "WITH t0 AS (SELECT id, v AS x, 0e0 AS z FROM p)"
            + links(
                LINKS,
                ", t# AS (SELECT a.id, %1$s AS z, (a.x + b.x) / 2 + %2$s AS x FROM t@ a JOIN t~ b USING (id))");
    assertThat(database.value(chain.formatted("0", "0") + " SELECT SUM(x) FROM t45"))
        .isEqualTo(300.0);
    // Here the identity of a row passes the length at which it is hashed.
    String random =
        chain
            .replace("%1$s AS z", "Normal(0, 1) AS n")
            .replace("%2$s", "a.n")
            .replace("0e0 AS z", "Normal(0, 1) AS n");
    vanishes(
        3,
        random
            + " SELECT c.x - (b.x + a.x) / 2 - b.n FROM t45 c JOIN t44 b USING (id) JOIN t43 a USING (id)");
  }

  @Test
  void callsChainInsideALoop() {
    database.run(
        "CREATE TABLE t AS FOR EACH q IN p WITH c0 AS Normal(q.v, 1)"
            + links(LINKS, " WITH c# AS Normal(c@.value + 1, 1e-12 * abs(c@.value))")
            + " SELECT c45.value - c0.value - 45 AS d");
    vanishes(3, "SELECT d FROM t");
  }

  @Test
  void aKeptPlanFollowsWhatLiesBeneathIt() {
    database.run(
        "CREATE FUNCTION f(x) AS x + 1; CREATE VIEW v0 AS SELECT * FROM p;"
            + links(3, "CREATE VIEW v# AS SELECT * REPLACE (f(v) AS v) FROM v@;"));
    assertThat(database.value("SELECT min(v) FROM v3")).isEqualTo(3.0);
    assertThat(database.value("CREATE OR REPLACE FUNCTION f(x) AS x + 2; SELECT min(v) FROM v3"))
        .isEqualTo(6.0);
    assertThat(
            database.value("ALTER TABLE p ADD COLUMN w INTEGER DEFAULT 7; SELECT min(w) FROM v3"))
        .isEqualTo(7L);
    assertThat(database.value("BEGIN; CREATE OR REPLACE VIEW v1 AS FROM v0; SELECT min(v) FROM v3"))
        .isEqualTo(4.0);
    assertThat(database.value("ROLLBACK; SELECT min(v) FROM v3")).isEqualTo(6.0);
  }

  @Test
  void pastTheLimitsTheRefusalSaysSo() {
    assertThat(
            database.error("WITH t0 AS (SELECT 1)" + links(2000, ", t# AS (FROM t@)") + " FROM t0"))
        .hasMessageContaining("at most 2,000 WITH items");
    assertThat(database.error("SELECT 1" + links(5000, ", #")))
        .hasMessageContaining("at most 5,000 columns");
    assertThat(
            database.error(
                "FOR EACH q IN p WITH t0 AS (SELECT id, Normal(q.v, 1) AS x FROM p)"
                    + links(
                        LINKS,
                        ", t# AS (SELECT a.id, a.x + b.x AS x FROM t@ a JOIN t@ b USING (id))")
                    + " FROM t45"))
        .hasMessageContaining("written out more than 32 times");
  }
}
