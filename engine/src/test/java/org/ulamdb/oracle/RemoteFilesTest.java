package org.ulamdb.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files at a cluster's addresses against the same files on the local disk. */
class RemoteFilesTest {
  private static final String LOSS =
      "CREATE OR REPLACE TABLE loss AS SELECT k, day, Normal(m, 1) AS x FROM '%s/big.parquet' JOIN '%1$s/kinds.parquet' USING (k)";

  @TempDir private static Path folder;
  private static Twins twins;
  private static String remote;

  @BeforeAll
  static void open() throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      statement.execute(
          ("COPY (SELECT i % 3 AS k, DATE '2024-01-01' + (i % 5)::INT AS day, sin(i) AS m FROM range(40960) t(i))"
                  + " TO '${dir}/big.parquet' (ROW_GROUP_SIZE 2048);"
                  + "COPY (FROM range(3) t(k)) TO '${dir}/kinds.parquet'")
              .replace("${dir}", folder.toString()));
    }
    twins = new Twins(3_000, 256 << 20);
    remote = FakeRemoteFiles.SCHEME + folder;
    twins.alone.run(LOSS.formatted(folder));
    twins.split.run(LOSS.formatted(remote));
  }

  @AfterAll
  static void close() {
    twins.close();
  }

  @Test
  void tasksFetchTheirOwnRowGroupsAndTheDriverNone() throws IOException {
    long size = Files.size(folder.resolve("big.parquet"));
    twins.cluster.files.bytes = 0;
    FakeRemoteFiles.ALL_BYTES.set(0);
    twins.sameOnCluster(
        "SELECT day, sum(x), count(*) FROM loss WHERE k = 1 GROUP BY day WITH RESULTDISTRIBUTION MONTECARLO(3) WORLDS");
    assertThat(twins.cluster.files.bytes).isLessThan(size / 10);
    assertThat(FakeRemoteFiles.ALL_BYTES.get()).isBetween(size * 9 / 10, 2 * size);
  }

  @Test
  void aNullParameterInOneSliceIsStillReported() {
    String query =
        "SELECT sum(Normal(CASE WHEN m <> sin(40000) THEN m END, 1)) FROM '%s/big.parquet' WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS"
            .formatted(remote);
    assertThat(twins.explain(query)).contains("split by data");
    assertThat(twins.split.run(query).warnings())
        .singleElement()
        .asString()
        .contains("NULL in 1 row");
  }

  @Test
  void theDriverFetchesWhatItReadsItself() {
    twins.same("SELECT median(x) FROM loss WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS");
    twins.split.run("COPY (SELECT 7 AS a) TO '%s/out.csv'".formatted(remote));
    assertThat(twins.split.value("SELECT a FROM '%s/o*.csv'".formatted(remote))).isEqualTo(7L);
  }

  @Test
  void anAddressNeedsAClusterAndExternalAccess() {
    String query = "SELECT * FROM '" + remote + "/kinds.parquet'";
    assertThat(twins.alone.error(query)).hasMessageContaining("Only local files");
    try (Twins own = new Twins(10, 256 << 20)) {
      assertThat(own.split.error("SELECT * FROM 'http://localhost/a.csv'"))
          .hasMessageContaining("Only local files");
      assertThat(own.split.error("SET external_access = false; " + query))
          .hasMessageContaining("external_access");
    }
  }
}
