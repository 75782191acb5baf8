package org.ulamdb.cli.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.cli.CommandRun;

/** The page's content. How it looks in a browser is tested by .ci/check-report. */
class ReportTest {
  @TempDir private Path folder;

  private CommandRun run(String script, String... options) {
    return CommandRun.of(
        Stream.concat(
                Stream.of("--report", folder.resolve("board.html").toString(), "-c", script),
                Stream.of(options))
            .toArray(String[]::new));
  }

  private String page(String script, String... options) throws IOException {
    CommandRun run = run(script, options);
    assertThat(run.status()).as(run.err()).isZero();
    return Files.readString(folder.resolve("board.html"));
  }

  @Test
  void aScriptBecomesProseFiguresAndFoldedSql() throws IOException {
    String script =
        """
        -- ==========
        -- Next year 😀
        -- ==========
        CREATE PARAMETER scale = 1e0;\u00a0-- an aside
        /* # Losses
         * They are price*units*2:
         * - large
         */
        -- chart: cdf
        SELECT $scale * Normal(100, 1) AS loss WITH RESULTDISTRIBUTION MONTECARLO(400) SUMMARY;
        -- A rare one.
        SELECT Bernoulli(1e-12) AS never WITH RESULTDISTRIBUTION SUMMARY;
        -- The end.
        """;
    assertThat(page(script, "--seed", "7", "--param", "scale=1000", "--format", "csv"))
        .containsSubsequence(
            "<h1>Next year 😀</h1>",
            "<summary>SQL",
            "-- an aside</code>",
            "<h2>Losses</h2>",
            "<p>They are price*units*2:</p>",
            "<li>large</li>",
            "<svg",
            "at or below",
            "400 worlds",
            "A rare one.",
            "Warning:",
            "never",
            "<p>The end.</p>",
            "<dd>Ulam ",
            "<dt>seed</dt><dd>7<",
            "<dt>$scale</dt><dd>1000")
        .containsPattern("<dt>mean</dt><dd class=\"number\">(99|100),\\d{3}<")
        .doesNotContain("chart: cdf", "=====");
  }

  @Test
  void aSettingThatChangesIsGivenWithEachResult() throws IOException {
    assertThat(page("SELECT 1 AS a; SET seed = 5; SELECT 2 AS b").replace("&#x3D;", "="))
        .containsSubsequence("seed = 0", "seed = 5", "<dt>seed</dt><dd>as noted");
  }

  @Test
  void namesCommentsAndValuesStayText() throws IOException {
    String script =
        """
        -- <b>title</b>

        -- <b>x</b> ![a](b.png) {{title}}

        -- [1]: note
        -- ``` "><b>
        SELECT k AS "<b>", Normal(0, 1) AS "</svg><b>" FROM (VALUES ('<b>'), ('</td><b>')) t(k);
        """;
    assertThat(page(script))
        .doesNotContain("<b>", "<img", "<a ")
        .contains("&lt;/svg&gt;&lt;b&gt;", "![a](b.png) {{title}}", "[1]: note");
  }

  @Test
  void aPasswordIsMasked() throws IOException {
    assertThat(
            page(
                "-- Title\n\n-- read_jdbc('jdbc:none:', 't', password => 'hunter2')\nSELECT 1 /* jdbc:none:?password=hunter3 */ AS a"))
        .contains("read_jdbc")
        .doesNotContain("hunter");
  }

  @Test
  void longAndWideTablesAreCutToFit() throws IOException {
    String columns =
        IntStream.range(0, 20).mapToObj(i -> "1000000e0 / i AS c" + i).collect(joining(", "));
    assertThat(
            page("SELECT 'row ' || i AS name, " + columns + " FROM generate_series(1, 500) g(i)"))
        .containsSubsequence(
            "<table>", "row 20<", "⋮", "row 481", "<table>", "c19", "row 1<", "of 500 rows")
        .contains(">333,333<")
        .doesNotContain("row 21<");
  }

  @Test
  void roundingNeverTurnsANumberIntoZeroOrOne() throws IOException {
    assertThat(
            page(
                "SELECT 2.84e-7 AS tiny, 1 - 1e-7 / 3 AS nearly, 12345678.9e0 AS large, 2024 AS year"))
        .contains(">2.84e-07<", ">0.999999967<", ">12,345,679<", ">2024<");
  }

  @Test
  void aFailureLeavesAnEarlierReportAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("board.html"), "earlier");
    assertThat(run("SELECT 1; SELECT nope").status()).isEqualTo(1);
    assertThat(run("SELECT 1;\n-- chart: qq\nSELECT 2").err()).contains("line 3", "needs a FIT");
    assertThat(run("SELECT 1;\n-- chart: pie\nSELECT 2"))
        .extracting(CommandRun::status, CommandRun::out)
        .containsExactly(2, "");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void aFileThatCannotBeWrittenIsRefusedBeforeTheScriptRuns() {
    for (String name : List.of("model.sql", "missing/board.html")) {
      assertThat(CommandRun.of("--report", folder.resolve(name).toString(), "-c", "SELECT 1"))
          .extracting(CommandRun::status, CommandRun::out)
          .containsExactly(2, "");
    }
  }
}
