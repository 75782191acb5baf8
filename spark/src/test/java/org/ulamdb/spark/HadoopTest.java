package org.ulamdb.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.spi.UlamException;

/** Compares files on Hadoop's mini cluster, and behind S3's protocol, with local ones. */
@Timeout(300)
class HadoopTest {
  private static final String ROWS =
      "SELECT i % 3 AS region, 10e0 + i % 10 AS mean FROM generate_series(1, 9000) g(i)";
  private static final String LOSS =
      "CREATE OR REPLACE TABLE loss AS SELECT region, Normal(mean, 1) AS x FROM '%s'";
  private static final String WORLDS =
      "SELECT region, min(x), max(x), count(*) FROM loss GROUP BY region WITH RESULTDISTRIBUTION MONTECARLO(5) WORLDS";

  @TempDir private static Path folder;
  private static MiniDFSCluster dfs;
  private static FakeS3 s3;
  private static SparkCluster cluster;
  private static SparkTestSession alone;
  private static SparkTestSession split;
  private static String hdfs;

  @BeforeAll
  static void start() throws IOException {
    dfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("dfs").toFile()).build();
    hdfs = "hdfs://127.0.0.1:" + dfs.getNameNodePort();
    s3 = new FakeS3(folder);
    cluster =
        new SparkCluster(
            s3.configure(
                new SparkConf().setMaster("local[2]").set("spark.ulam.sliceRows", "2048")));
    alone = new SparkTestSession();
    split = new SparkTestSession();
    split.database.runOn(cluster);
    Path local = folder.resolve("big.parquet");
    alone.run("COPY (" + ROWS + ") TO '" + local + "';" + LOSS.formatted(local));
    split.run("COPY (" + ROWS + ") TO '" + hdfs + "/data/big.parquet'");
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable each : new AutoCloseable[] {alone, split, cluster, s3, dfs}) {
      if (each != null) {
        each.close();
      }
    }
  }

  @Test
  void tasksReadTheirSlicesAndDrawTheSame() {
    for (String address : List.of(hdfs + "/data/big.parquet", "s3a://bucket/big.parquet")) {
      split.run(LOSS.formatted(address));
      assertThat(split.run("EXPLAIN " + WORLDS).toString()).contains("split by data");
      assertThat(split.run(WORLDS)).isNotEmpty().isEqualTo(alone.run(WORLDS));
    }
  }

  @Test
  void aPatternPassesOverSparksOwnFiles() {
    for (String name :
        List.of("b/part.csv", "a/part.csv", "a/part.csv", "a/_SUCCESS", "_temporary/part.csv")) {
      split.run("COPY (SELECT 1 AS n) TO '%s/out/%s'".formatted(hdfs, name));
    }
    assertThat(split.run("SELECT filename FROM read_csv('" + hdfs + "/out/*/*', filename => true)"))
        .containsExactly(hdfs + "/out/a/part.csv", hdfs + "/out/b/part.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "/none.parquet, does not exist",
    "/none/*.parquet, No file matches",
    "/data, it is a folder"
  })
  void saysWhatIsWrongWithAnAddress(String path, String message) {
    assertThatThrownBy(() -> split.run("SELECT * FROM '" + hdfs + path + "'"))
        .isInstanceOf(UlamException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesAnUnknownFileSystem() {
    assertThatThrownBy(() -> split.run("SELECT * FROM 'other://a/b.parquet'"))
        .hasMessageContaining("file system's jars");
  }
}
