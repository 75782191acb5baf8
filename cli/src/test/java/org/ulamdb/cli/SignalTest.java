package org.ulamdb.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Ends the command from outside. Java treats Ctrl-C and SIGTERM alike. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class SignalTest {
  @TempDir private Path folder;
  @TempDir private Path temporary;

  @Test
  void aStoppedCopyLeavesNothingBehind() throws Exception {
    Path output = Files.writeString(folder.resolve("out.csv"), "good\n");
    String script =
        "CREATE TABLE t AS SELECT 7 AS a;"
            + " COPY (SELECT i FROM generate_series(1, 100000000000) g(i) WHERE sqrt(i) < 9) TO 'out.csv'";
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "own.db",
                "-c",
                script)
            .directory(folder.toFile())
            .start();
    try {
      while (process.isAlive() && files().stream().noneMatch(name -> name.endsWith(".tmp"))) {
        Thread.sleep(10);
      }
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(128 + 15);
    } finally {
      process.destroyForcibly();
    }
    assertThat(files()).containsExactlyInAnyOrder("own.db", "out.csv");
    assertThat(temporary).isEmptyDirectory();
    assertThat(output).hasContent("good\n");
    assertThat(
            CommandRun.of(
                    folder.resolve("own.db").toString(), "--format", "csv", "-c", "SELECT a FROM t")
                .out())
        .isEqualTo("a\n7\n");
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
