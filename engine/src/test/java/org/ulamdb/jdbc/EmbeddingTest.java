package org.ulamdb.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver in a JVM that is set up otherwise than this one. */
class EmbeddingTest {
  @TempDir Path folder;

  /** Runs each statement on a connection of its own, and prints only errors. */
  public static void main(String[] statements) {
    for (String sql : statements) {
      try (Connection connection = DriverManager.getConnection("jdbc:ulam:")) {
        JdbcTest.rows(connection.getMetaData().getTypeInfo());
        JdbcTest.rows(connection, sql);
      } catch (SQLException e) {
        System.out.println(e.getSQLState() + " " + e.getMessage());
      }
    }
  }

  private static String output(List<String> options, String... statements) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "--enable-native-access=ALL-UNNAMED"));
    command.addAll(options);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), EmbeddingTest.class.getName()));
    command.addAll(List.of(statements));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void aNativeLibraryThatCannotLoadNamesTheCureEachTime() throws IOException {
    Path missing = folder.resolve("missing");
    assertThat(output(List.of("-Djava.io.tmpdir=" + missing), "SELECT 1", "SELECT 2").lines())
        .filteredOn(line -> line.startsWith("08001 DuckDB's native library cannot be loaded"))
        .hasSize(2)
        .allSatisfy(
            line -> assertThat(line).contains(missing.toString(), "noexec", "-Djava.io.tmpdir"));
  }

  /** Older Protocol Buffers use sun.misc.Unsafe, of which JDK 24 and later warn. */
  @Test
  void nothingIsPrintedButASmallHeapsError() throws IOException {
    Path classes = folder.resolve("classes.log");
    String output =
        output(
            List.of("-Xmx64m", "-Xlog:class+load:file=" + classes),
            "SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY",
            "SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(20000000) QUANTILES (0.5)");
    assertThat(output)
        .startsWith("53000")
        .contains("the bound is Java's heap", "-Xmx")
        .hasLineCount(1);
    assertThat(classes).content().contains("UlamResultSet").doesNotContain("protobuf.UnsafeUtil");
  }
}
