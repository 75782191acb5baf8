package org.ulamdb.exec.join;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ulamdb.testing.TestDatabase;

class JoinKeyFilterTest {
  /** The same join written as an inequality neither hashes nor filters. */
  @Test
  void dropsNoMatchAtTheEdgesOfItsRange() {
    try (TestDatabase database = new TestDatabase()) {
      database.run(
          """
          CREATE TABLE few AS SELECT CAST(k AS BIGINT) AS k FROM (VALUES (-3), (0), (59), (60), (NULL)) v(k);
          CREATE TABLE r AS SELECT NULLIF(DiscreteUniform(-10, 70), 5) AS k FROM generate_series(1, 50);
          """);
      String count =
          "SELECT COUNT(*) FROM r JOIN few ON %s WITH RESULTDISTRIBUTION MONTECARLO(200) WORLDS";
      String between = "r.k >= few.k AND r.k <= few.k";
      assertThat(database.rows(count.formatted("r.k = few.k")))
          .isEqualTo(database.rows(count.formatted(between)));
      assertThat(database.rows(count.formatted("r.k IS NOT DISTINCT FROM few.k")))
          .isEqualTo(
              database.rows(
                  count.formatted("(" + between + ") OR (r.k IS NULL AND few.k IS NULL)")));
    }
  }
}
