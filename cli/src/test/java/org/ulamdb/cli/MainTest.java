package org.ulamdb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.cli.script.StandardStreams;
import org.ulamdb.cli.script.Terminals;

class MainTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private OutputStream destination = out;
  private String input = "";
  @TempDir private Path folder;

  private int run(String... arguments) {
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    return Main.run(StandardStreams.of(in, destination, err, Terminals.NONE), arguments);
  }

  private String script(String text) throws IOException {
    return Files.writeString(folder.resolve("script.sql"), text).toString();
  }

  @Test
  void runsCommandsAndFilesInOrderInOneSession() throws IOException {
    String file = script("INSERT INTO t VALUES ('é');\r\nSELECT a FROM t;");
    assertThat(
            run(
                "--format",
                "json",
                "-c",
                "CREATE TABLE t (a VARCHAR)",
                "-f",
                file,
                "-c",
                "SELECT 2 AS b"))
        .isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("[{\"a\":\"é\"}]\n[{\"b\":2}]\n");
    assertThat(err.size()).isZero();
  }

  @Test
  void readsStandardInput() {
    input = "SELECT 1 AS a; SELECT 2 AS b";
    assertThat(run("--format", "csv")).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("a\n1\n\nb\n2\n");
    assertThat(err.size()).isZero();
  }

  @Test
  void csvKeepsAnArrayInOneField() {
    assertThat(
            CommandRun.of("--format", "csv", "-c", "SELECT '[1, 2.5]'::DOUBLE[] AS a, -3 AS b")
                .out())
        .isEqualTo("a,b\n\"[1.0, 2.5]\",-3\n");
  }

  @Test
  void csvTextCannotBecomeAFormulaUnlessThatIsAskedFor() {
    String sql = "SELECT '=1+1' AS \"@a\", -1 AS b, '-1,5' AS c";
    assertThat(CommandRun.of("--format", "csv", "-c", sql).out())
        .isEqualTo("'@a,b,c\n'=1+1,-1,\"'-1,5\"\n");
    assertThat(CommandRun.of("--format", "csv", "--no-escape-formulas", "-c", sql).out())
        .isEqualTo("@a,b,c\n=1+1,-1,\"-1,5\"\n");
  }

  @Test
  void stopsAtTheFirstError() throws IOException {
    String file = script("SELECT 1 AS a;\nSELECT nothing;\nSELECT 3 AS c;");
    assertThat(run("--format", "csv", "-f", file)).isEqualTo(1);
    assertThat(out.toString(UTF_8)).isEqualTo("a\n1\n");
    assertThat(err.toString(UTF_8))
        .startsWith("Error at line 2, column 8 of " + file + ": ")
        .endsWith("\n  SELECT nothing;\n         ^\n");
  }

  @Test
  void aDatabaseFileOutlivesTheCommand() {
    String database = folder.resolve("risk.db").toString();
    assertThat(run(database, "-c", "CREATE TABLE t AS SELECT 7 AS a")).isZero();
    assertThat(run(database, "--format", "csv", "-c", "SELECT a FROM t")).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("a\n7\n");
  }

  @Test
  void aWrongCallRunsNothing() throws IOException {
    assertThat(run("-c", "SELECT 1", "-f", folder.resolve("missing.sql").toString())).isEqualTo(2);
    assertThat(run("-c", "SELECT 1", "-f", folder.toString())).isEqualTo(2);
    assertThat(run("-c", "SELECT 1", "--set", "colour=red")).isEqualTo(2);
    assertThat(run("-c", "SELECT 1", "--seed", "many")).isEqualTo(2);
    assertThat(run("", "-c", "SELECT 1")).isEqualTo(2);
    assertThat(run(script("SELECT 1"))).isEqualTo(2);
    assertThat(out.size()).isZero();
    assertThat(err.toString(UTF_8)).contains("missing.sql does not exist", "colour", "write -f");
  }

  @Test
  void aStatementOrHelpIsNotTakenForANewDatabase() {
    assertThat(run("SELECT 1")).isEqualTo(2);
    assertThat(run("help")).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("put -c before it", "Write --help");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(run("--help")).isZero();
    assertThat(run("--version")).isZero();
    assertThat(out.toString(UTF_8)).contains("--format FORMAT", "\nUlam ");
  }

  @Test
  void aClosedPipeEndsQuietly() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
      destination = closed;
      assertThat(run("-c", "SELECT 1")).isZero();
      assertThat(run("-c", "SELECT 1; CREATE TABLE never_made (a INTEGER)")).isEqualTo(1);
    }
    assertThat(err.size()).isZero();
  }

  @Test
  void anyOtherFailedWriteIsAnError() {
    destination =
        new ByteArrayOutputStream() {
          @Override
          public void flush() throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThat(run("-c", "SELECT 1")).isEqualTo(1);
    assertThat(err.toString(UTF_8))
        .isEqualTo("Error: The output cannot be written: No space left on device.\n");
  }
}
