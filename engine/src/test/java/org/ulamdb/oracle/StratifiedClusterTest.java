package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster's tasks draw the stratified worlds that one process does. */
class StratifiedClusterTest {
  @Test
  void splitByWorldsAndByData(@TempDir Path folder) {
    try (Twins twins = new Twins(25, 256 << 20)) {
      Path file = folder.resolve("items.parquet");
      twins.same("COPY (SELECT i AS size FROM generate_series(1, 300) g(i)) TO '" + file + "'");
      twins.same("SET sampling = 'sobol'");
      twins.sameOnCluster(
          "SELECT Gamma(2, 1) * Normal(5, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.002) SUMMARY");
      String total =
          "SELECT SUM(size * PERT(0, 1, 3)) AS x FROM read_parquet('%s') WITH RESULTDISTRIBUTION MONTECARLO(300) WORLDS OPTION (SAMPLING = 'lhs')"
              .formatted(file);
      assertThat(twins.explain(total)).contains("split by data");
      twins.sameOnCluster(total);
    }
  }
}
