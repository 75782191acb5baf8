package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A fit gives the same answers when a cluster's tasks draw from it. */
class FitOnClusterTest {
  @Test
  void tasksDrawFromTheSameFits() {
    try (Twins twins = new Twins(25, 256 << 20)) {
      twins.same(
          """
          CREATE TABLE history AS SELECT i % 3 AS g, sqrt(i) AS x FROM generate_series(1, 40) s(i);
          CREATE TABLE risks AS SELECT i, i % 3 AS g FROM generate_series(1, 100) s(i)""");
      String fit = "FIT x FROM history GROUP BY g OPTION (FAMILIES = 'Gamma')";
      String worlds = " WITH RESULTDISTRIBUTION MONTECARLO(7) WORLDS";
      assertThat(twins.explain(fit)).contains("on the driver");
      twins.sameOnCluster(
          "SELECT sum(Distribution(distribution)) FROM risks JOIN ("
              + fit
              + ") USING (g)"
              + worlds);
      twins.sameOnCluster("SELECT sum(Fitted((SELECT x FROM history))) FROM risks" + worlds);
      twins.sameOnCluster(
          "SELECT sum(Fitted((SELECT x FROM history WHERE g = r.g), family => 'Gamma')) FROM risks r"
              + worlds);
    }
  }
}
