package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Joins that look up each world's partners in a table, against the oracle. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LookupJoinTest {
  /** The bands fill more than one page of the index, overlap, and have ends that repeat. */
  private static final String TABLES =
      """
      CREATE TABLE bands AS
        SELECT i AS band, i % 7 AS kind, 'k' || i % 5 AS name, NULLIF(i % 40, 3) AS low, i % 40 + i % 4 AS high,
               i % 90 / 3 AS least, NULLIF(i % 90 / 3 + i % 3, 7) AS most, i * 100000000000 AS far,
               DATE '2020-01-01' + CAST(i % 40 AS INTEGER) AS day
        FROM generate_series(1, 600) g(i);
      CREATE TABLE edges AS
        WITH whole(n) AS (VALUES (-9223372036854775807 - 1), (-1), (0), (9223372036854775807)),
             real(x) AS (VALUES (CAST('-inf' AS DOUBLE)), (-0e0), (0e0), (CAST('inf' AS DOUBLE)), (CAST('nan' AS DOUBLE)))
        SELECT a.n AS low, b.n AS high, c.x AS least, d.x AS most FROM whole a, whole b, real c, real d;
      CREATE TABLE points AS
        SELECT id, NULLIF(DiscreteUniform(-2, 44), 5) AS n, DiscreteUniform(0, 8) AS k, Uniform(-1, 33) AS x
        FROM generate_series(1, 8) g(id);
      CREATE TABLE extremes AS FOR EACH p IN (SELECT * FROM generate_series(1, 3) g(id))
        WITH n AS DiscreteChoice(SELECT low FROM edges)
        WITH x AS DiscreteChoice(SELECT least FROM edges WHERE least < 1)
        SELECT p.id, n.value AS n, x.value AS x FROM n, x;
      CREATE TABLE grid AS
        SELECT d AS day, a AS asset, SIN(d * a) AS r, NULLIF(COS(d + a), COS(9)) AS gappy, d * a AS units,
               CAST(d + a AS DECIMAL(6, 2)) AS price
        FROM generate_series(1, 40) g(d), generate_series(1, 11) h(a) WHERE (d + a) % 9 <> 0 AND d <> 7;
      CREATE TABLE steps AS SELECT i % 3 AS kind, 4 * ((i - i % 3) / 3)::BIGINT AS low, 4 * ((i - i % 3) / 3)::BIGINT + 3 AS high, i AS fee
        FROM generate_series(0, 29) g(i);
      CREATE TABLE curve AS SELECT i AS day, i % 2 AS side, Normal(i, 1) AS rate, NULLIF(Poisson(2), 1) AS events
        FROM generate_series(1, 30) g(i), generate_series(1, 2) h(j) WHERE i + j < 31;
      CREATE TABLE many AS SELECT DiscreteUniform(0, 42) AS n FROM generate_series(1, 40) g(i);
      """;

  private PossibleWorlds oracle;

  @BeforeAll
  void writeOutWorlds() {
    oracle = new PossibleWorlds(TABLES, 8);
  }

  @AfterAll
  void close() {
    oracle.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "points JOIN bands ON band = n",
        "bands JOIN points ON band = n AND least < x",
        "points JOIN bands ON low = n",
        "points JOIN bands ON low IS NOT DISTINCT FROM n",
        "points JOIN bands ON low = n AND kind = k",
        "points JOIN bands ON low = n AND kind = id",
        "points JOIN bands ON far = k * 100000000000",
        "points JOIN bands ON name = 'k' || k",
        "points JOIN bands ON least = floor(x)",
        "points JOIN bands ON n BETWEEN low AND high",
        "bands JOIN points ON n > low AND high > n",
        "points JOIN bands ON least <= floor(x) AND floor(x) < most AND kind <> k",
        "points JOIN bands ON least < x AND x <= most AND low >= n AND band > id",
        "points JOIN bands ON low <= id AND high >= id AND kind + k < 9",
        "points JOIN bands ON day < DATE '2020-01-01' + CAST(k AS INTEGER) AND most > x",
        "points JOIN bands ON n BETWEEN low AND high WHERE 1 / (most - least + 1) < x",
        "points LEFT JOIN bands ON band = n",
        "points LEFT JOIN bands ON low = n AND least < x AND kind <> k",
        "points LEFT JOIN bands ON n BETWEEN low AND high AND kind < k",
        "points JOIN bands ON kind = k AND least < x",
        "points JOIN bands ON kind = k AND band BETWEEN n AND n + 90",
        "points JOIN bands ON kind = k AND n BETWEEN low AND high"
      })
  void findsEachWorldsPartners(String join) {
    assertThat(
            oracle.check(
                "SELECT id, COUNT(*), SUM(band * k), MAX(name) FROM " + join + " GROUP BY id"))
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT kind, COUNT(*), SUM(k) FROM points JOIN bands ON n BETWEEN low AND high GROUP BY kind",
        "SELECT n, COUNT(*) FROM points JOIN bands ON low = n GROUP BY n",
        "SELECT id, band, x FROM points JOIN bands ON x BETWEEN least AND most",
        "SELECT COUNT(*), SUM(b.far) FROM points JOIN bands a ON a.band = n JOIN bands b ON b.low = a.high + k",
        "SELECT COUNT(*) FROM points p JOIN bands ON p.n BETWEEN low AND high JOIN points q ON q.k = kind",
        "SELECT id, COUNT(*) FROM extremes JOIN edges ON low = n GROUP BY id",
        "SELECT id, COUNT(*) FROM extremes JOIN edges ON low < n AND n <= high GROUP BY id",
        "SELECT id, COUNT(*) FROM extremes JOIN edges ON low <= n AND n < high GROUP BY id",
        "SELECT id, COUNT(*) FROM extremes JOIN edges ON least <= x AND x < most GROUP BY id",
        "SELECT id, fee FROM points JOIN steps ON kind = k AND n BETWEEN low AND high",
        "SELECT id, day, rate, events FROM points JOIN curve ON day = n",
        "SELECT id, rate FROM curve RIGHT JOIN points ON day = n AND rate > x",
        "SELECT id, day, rate FROM points JOIN curve ON day BETWEEN n AND n + 2",
        "SELECT id, (SELECT name FROM bands WHERE band = n) FROM points",
        "SELECT id, (SELECT COUNT(*) + MAX(band) FROM bands WHERE n = low AND kind = id AND band > 50) FROM points",
        "SELECT id FROM points WHERE NOT EXISTS (SELECT 1 FROM grid WHERE day = n AND asset = k)",
        "SELECT id, n IN (SELECT low FROM bands WHERE kind = k) FROM points"
      })
  void keepsWhatIsAboveItRight(String query) {
    assertThat(oracle.check(query)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT asset, SUM(r) FROM points JOIN grid ON day = n GROUP BY asset",
        "SELECT asset, SUM(r), SUM(r * r) FROM many JOIN grid ON day BETWEEN n AND n + 4 GROUP BY asset",
        "SELECT asset, SUM(gappy) FROM points JOIN grid ON day = n GROUP BY asset",
        "SELECT SUM(x * r), SUM(x), COUNT(*), COUNT(gappy), AVG(gappy) FROM points JOIN grid ON day < n",
        "SELECT id, MIN(r), MAX(units), MAX(x), SUM(units), SUM(price) FROM points JOIN grid ON day >= x GROUP BY id",
        "SELECT k, asset % 2, SUM(r * x) FROM points JOIN grid ON day > n AND day <= n + k GROUP BY k, asset % 2",
        "SELECT SUM(r) FROM points JOIN grid ON asset = k AND day BETWEEN x AND 2 * x",
        "SELECT SUM(r) FROM points JOIN grid ON day = n AND asset <> k",
        "SELECT SUM(x * rate), COUNT(events), MIN(rate), AVG(rate) FROM points JOIN curve ON day <= x",
        "SELECT id, SUM(rate), MAX(events) FROM points JOIN curve ON day BETWEEN n AND n + k GROUP BY id",
        "SELECT k, MAX(x) FROM points JOIN grid ON day = n GROUP BY k",
        "SELECT SUM(rate) FROM points JOIN curve ON side = k AND day > n",
        "SELECT id, (SELECT SUM(r) FROM grid WHERE day <= n) FROM points"
      })
  void aggregatesTheTableAhead(String query) {
    assertThat(oracle.check(query)).isPositive();
  }
}
