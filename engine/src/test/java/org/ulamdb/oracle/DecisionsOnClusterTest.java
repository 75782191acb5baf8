package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/**
 * A cluster's tasks have the session's parameters and the scenarios' rows, though they have no
 * table.
 */
class DecisionsOnClusterTest {
  @Test
  void tasksPlanWhatTheDriverHas() {
    try (Twins twins = new Twins(1000, 64 << 20)) {
      twins.same(
          """
          CREATE PARAMETER r = 1.0; CREATE PARAMETER n = 1; SET $n = 3;
          CREATE TABLE cases AS FROM (VALUES ('a', 0.5), ('b', 2), ('c', 3)) t(label, r);
          CREATE TABLE claim AS SELECT Gamma($n, 1) AS x FROM generate_series(1, 30);
          CREATE PROCESS walk() AS START SELECT 0e0 AS x STEP SELECT x + Normal($r, 1) AS x""");
      String kept =
          "SELECT SUM(LEAST(x, $r)) AS y FROM claim WITH RESULTDISTRIBUTION MONTECARLO(200) ";
      twins.sameOnCluster(kept + "SUMMARY");
      twins.sameOnCluster(kept + "SCENARIOS cases SUMMARY");
      twins.sameOnCluster(kept + "SCENARIOS cases QUANTILES ($r / 4)");
      twins.sameOnCluster(
          "WITH p AS walk() STEPS $n SELECT MAX(x) AS y FROM p WITH RESULTDISTRIBUTION MONTECARLO(200) SCENARIOS cases SUMMARY");
      assertThat(
              twins
                  .same(
                      "MAXIMIZE AVG(y) FROM (SELECT SUM(x) AS y FROM claim) OVER $n BETWEEN 1 AND 4 OPTION (ITERATIONS = 20)")
                  .column("n"))
          .containsExactly(4L);
    }
  }
}
