package org.ulamdb.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the jar as the launcher and as {@code spark-submit} do. */
@Timeout(600)
class SparkCommandTest {
  private static final String QUERY =
      "SELECT DiscreteUniform(1, 1000000) AS x WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS";

  @TempDir private Path folder;

  private record Exit(int status, String out, String err) {}

  private Exit run(List<String> command, String... arguments) throws Exception {
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process process =
        Standalone.onLoopback(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      return new Exit(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      Standalone.kill(process);
    }
  }

  private Exit launch(String... arguments) throws Exception {
    return run(Standalone.java("-jar", Standalone.HOME.resolve("start.jar").toString()), arguments);
  }

  private static String expected() {
    try (SparkTestSession alone = new SparkTestSession()) {
      return "world,x\n%s,%s\n%s,%s\n".formatted(alone.run(QUERY).toArray());
    }
  }

  @Test
  void printsOnlyTheResult() throws Exception {
    assertThat(launch("--format", "csv", "-c", QUERY)).isEqualTo(new Exit(0, expected(), ""));
  }

  @Test
  void worksWithSparkSubmit() throws Exception {
    List<String> submit =
        Standalone.java(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            "spark/target/ulam-spark.jar");
    Exit exit = run(submit, "--format", "csv", "-c", QUERY);
    assertThat(exit.out()).as(exit.err()).isEqualTo(expected());
    assertThat(exit.status()).isZero();
  }

  @Test
  void inClusterModeStartsSparkAtOnceAndNeverExits() throws Exception {
    String classPath =
        String.join(
            File.pathSeparator,
            Standalone.HOME.resolve("start.jar").toString(),
            "spark/target/test-classes");
    Exit exit = run(Standalone.java("-cp", classPath, ClusterModeHost.class.getName()));
    assertThat(exit.out().lines()).as(exit.err()).containsExactly("returned", "threw");
  }

  @Test
  void namesAMasterThatIsNone() throws Exception {
    Exit exit = launch("--master", "nonsense", "-c", QUERY);
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.err())
        .contains("Spark could not start with the master nonsense")
        .doesNotContain("\tat ");
  }

  @Test
  void explainsItsOwnOptions() throws Exception {
    assertThat(launch("--help").out()).contains("--seed N", "--master URL");
    Exit exit = launch("--conf", "memory");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).contains("--conf takes KEY=VALUE");
  }
}
