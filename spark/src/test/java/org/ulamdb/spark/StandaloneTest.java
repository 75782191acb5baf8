package org.ulamdb.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.spi.UlamException;

/** Compares a master and two worker processes with a single process. */
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StandaloneTest {
  private static final String TABLES =
      """
      COPY (SELECT i AS id, i % 3 AS region, 10e0 + i % 10 AS mean FROM generate_series(1, 30000) g(i))
        TO '${dir}/big.parquet';
      CREATE TABLE regions AS SELECT i AS region, 1e0 + i AS sd FROM generate_series(0, 2) g(i);
      CREATE TABLE loss AS
        SELECT region, Normal(mean, sd) AS x FROM '${dir}/big.parquet' JOIN regions USING (region);
      CREATE TABLE claims AS SELECT i AS id, Gamma(2, i) AS x FROM generate_series(1, 8) g(i);
      CREATE PROCESS walk(drift) AS START SELECT 0e0 AS x STEP SELECT x + Normal(drift, 1) AS x;
      CREATE TABLE sales AS
        SELECT shop, DATE '2020-01-01' + CAST(t AS INTEGER) AS day, 10 + shop + t % 7 + item * t % 5 AS amount
        FROM generate_series(1, 3) s(shop), generate_series(1, 40) d(t), generate_series(1, 60) i(item)""";

  private static final String DIE =
      """
      import org.ulamdb.spi.*;
      public class Die implements VgPlugin {
        public VgSignature signature() {
          return VgSignature.builder().output("value", ValueType.BIGINT).oneRow();
        }
        public Sampler prepare(VgArguments arguments) {
          return (random, output) -> output.add(1 + random.below(6));
        }
      }""";

  @TempDir private static Path folder;
  private static Standalone standalone;
  private static Process secondWorker;
  private static SparkCluster cluster;
  private static SparkTestSession alone;
  private static SparkTestSession split;

  @BeforeAll
  static void start() throws Exception {
    standalone = new Standalone(folder);
    standalone.addWorker();
    secondWorker = standalone.addWorker();
    cluster =
        new SparkCluster(
            standalone
                .conf(2)
                .set("spark.ulam.sliceRows", "2048")
                .set(
                    "spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));
    alone = new SparkTestSession();
    split = new SparkTestSession();
    split.database.runOn(cluster);
    alone.run(TABLES.replace("${dir}", folder.toString()));
    split.run(TABLES.replace("${dir}", folder.toString()));
    assertThat(cluster.slots()).isEqualTo(2);
    assertThat(secondWorker.children()).as("the second worker's executor").isNotEmpty();
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable each : new AutoCloseable[] {alone, split, cluster, standalone}) {
      if (each != null) {
        each.close();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT id, x FROM claims WHERE x > 3 WITH RESULTDISTRIBUTION MONTECARLO(50) WORLDS | split by worlds",
        "SELECT region, min(x), max(x), count(*) FROM loss WHERE x > 12 GROUP BY region WITH RESULTDISTRIBUTION MONTECARLO(50) WORLDS | split by data",
        "SELECT sum(x) AS t FROM claims WITH RESULTDISTRIBUTION MONTECARLO(50) DOMAIN t >= QUANTILE(0.9999) WORLDS OPTION (METHOD = 'gibbs', ERROR = 0.3) | independent runs",
        "PROBABILITY OF x > 18 WITHIN 20 STEPS FROM walk(0) | split by roots",
        "PROBABILITY OF x > 8 WITHIN 9 STEPS FROM walk(d / 10) FOR EACH r IN (SELECT * FROM generate_series(1, 4) g(d)) | split by rows",
        "FORECAST SUM(amount) FROM sales GROUP BY shop USING day OPTION (MODEL = 'ets') | split by groups",
      })
  void givesExactlyTheSame(String query, String how) {
    assertThat(split.run("EXPLAIN " + query).toString()).contains(how);
    assertThat(split.run(query)).isNotEmpty().isEqualTo(alone.run(query));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT region, sum(x), avg(x), stddev(x) FROM loss GROUP BY region WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY",
        "SELECT sum(x) FROM claims WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.005) SUMMARY",
        "CREATE SAMPLE thin ON sales USING day MEASURES (amount) OPTION (RATE = 0.5);"
            + " FORECAST SUM(amount) FROM sales OPTION (MODEL = 'naive', SAMPLE = 'thin', HISTORY = TRUE)",
      })
  void givesTheSameSums(String script) {
    assertAgrees(split.run(script), script);
  }

  private static void assertAgrees(List<Object> actual, String script) {
    List<Object> expected = alone.run(script);
    assertThat(actual)
        .isNotEmpty()
        .matches(all -> SparkTestSession.agree(expected, all), "like " + expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT Normal(0, IF(region = 1, -1, 1)) FROM regions",
        "SELECT sum(Normal(0, IF(id = 22222, -1, 1))) FROM '${dir}/big.parquet' WITH RESULTDISTRIBUTION MONTECARLO(5)",
        "SELECT 1 / (count(*) - count(*)) FROM loss WHERE x > 12 WITH RESULTDISTRIBUTION MONTECARLO(5)",
      })
  void reportsATasksErrorAsUsual(String template) {
    String query = template.replace("${dir}", folder.toString());
    UlamException expected = catchThrowableOfType(UlamException.class, () -> alone.run(query));
    UlamException actual = catchThrowableOfType(UlamException.class, () -> split.run(query));
    assertThat(actual).hasMessage(expected.getMessage());
    assertThat(actual.kind()).isEqualTo(UlamException.Kind.INVALID_DATA);
    assertThat(actual.position()).isEqualTo(expected.position());
  }

  @Test
  void sendsAPlugInsJar() throws IOException {
    Path source = Files.writeString(folder.resolve("Die.java"), DIE);
    String[] arguments = {"-cp", "spark/target/ulam-spark.jar", "-proc:none", source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    Path jar = folder.resolve("die.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("Die.class"));
      Files.copy(folder.resolve("Die.class"), out);
    }
    String script =
        "CREATE VGFUNCTION Die AS 'Die' USING JAR '%s';".formatted(jar)
            + " WITH d AS Die() SELECT value FROM d WITH RESULTDISTRIBUTION MONTECARLO(20) WORLDS";
    assertThat(split.run(script)).hasSize(40).isEqualTo(alone.run(script));
  }

  /**
   * The cancelled tasks would take many minutes, so the next query shows that they have stopped.
   */
  @Test
  void stopsTheTasksOfAStatementThatTimesOut() {
    String query = "SELECT median(x) FROM loss WITH RESULTDISTRIBUTION MONTECARLO(%s) WORLDS";
    split.run("SET timeout = '3s'");
    UlamException late =
        catchThrowableOfType(UlamException.class, () -> split.run(query.formatted(1_000_000)));
    split.session.set("timeout", "none");
    assertThat(late.kind()).isEqualTo(UlamException.Kind.CANCELLED);
    assertThat(split.run(query.formatted(2))).isEqualTo(alone.run(query.formatted(2)));
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void survivesTheLossOfAWorker() throws InterruptedException {
    String query =
        "SELECT region, sum(x), max(x) FROM loss GROUP BY region"
            + " WITH RESULTDISTRIBUTION MONTECARLO(6000) SUMMARY";
    CompletableFuture<List<Object>> running = CompletableFuture.supplyAsync(() -> split.run(query));
    // By then the worker holds output for the shuffle, which is lost with it.
    while (!running.isDone() && !isPartlyDone()) {
      Thread.sleep(5);
    }
    Standalone.kill(secondWorker);
    assertThat(running).as("the query, when the worker died").isNotDone();
    assertAgrees(running.join(), query);
  }

  private static boolean isPartlyDone() {
    double share = split.session.progress().orElse(0);
    return share >= 0.25 && share < 0.8;
  }
}
