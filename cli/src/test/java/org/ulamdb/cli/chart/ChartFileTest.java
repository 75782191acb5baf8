package org.ulamdb.cli.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.cli.CommandRun;

class ChartFileTest {
  @TempDir private Path folder;

  private CommandRun draw(String file, String sql) {
    return CommandRun.of("--format", "csv", "--chart", folder.resolve(file).toString(), "-c", sql);
  }

  @Test
  void aPngIsLargelyBars() throws IOException {
    assertThat(
            draw("x.png", "SELECT Uniform(0, 1) AS x WITH RESULTDISTRIBUTION HISTOGRAM x (5)")
                .err())
        .isEmpty();
    BufferedImage image = ImageIO.read(folder.resolve("x.png").toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).filter(colour -> colour == 0xff7da7d1).count())
        .isGreaterThan(pixels.length / 3);
  }

  @Test
  void anSvgHasAPanelForEachKey() {
    assertThat(draw("x.SVG", "SELECT k, Poisson(2) AS n FROM (VALUES ('<é>'), ('b')) t(k)").err())
        .isEmpty();
    assertThat(folder.resolve("x.SVG"))
        .content(UTF_8)
        .contains("<svg", "n, k = &lt;é&gt;", "n, k = b", "mean ", "p99 ");
  }

  @Test
  void aChartDoesNotReplaceADatabase() {
    String file = folder.resolve("x.svg").toString();
    CommandRun run =
        CommandRun.of(
            file, "--chart", file, "-c", "CREATE TABLE t AS SELECT 7 AS a; SELECT a FROM t");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("it is a database");
    assertThat(CommandRun.of(file, "--format", "csv", "-c", "SELECT a FROM t").out())
        .isEqualTo("a\n7\n");
  }

  @Test
  void emptyGroupsCountInAChartButNotInTheTable() {
    String query =
        "SELECT k, COUNT(*) AS n FROM (VALUES (1)) t(k) WHERE Bernoulli(0.1) = 1 GROUP BY k WITH RESULTDISTRIBUTION FREQUENCYTABLE";
    assertThat(draw("x.svg", query).out()).doesNotContain("\n1,0,").contains("\n1,1,");
    assertThat(folder.resolve("x.svg")).content(UTF_8).containsPattern("mean 0\\.(0[5-9]|1[0-4])");
  }

  @Test
  void anOrdinaryColumnIsDrawnToo() {
    assertThat(draw("x.svg", "SELECT 'a' AS name, 7 AS size").err()).isEmpty();
    assertThat(folder.resolve("x.svg")).content().contains("share of 1 row", "mean 7");
  }

  @Test
  void whatCannotBeDrawnSaysWhyAndLeavesNoFile() {
    assertThat(draw("x.png", "SET seed = 1").err()).contains("No statement has given a result");
    assertThat(draw("x.png", "SELECT 1 AS a, 2 AS b").err()).contains("2 numeric columns");
    assertThat(draw("x.png", "SELECT 1 AS a WHERE FALSE").err()).contains("no finite number");

    assertThat(draw("x.png", "SELECT Poisson(i) AS n FROM generate_series(1, 2) g(i)").err())
        .contains("several rows");
    assertThat(
            CommandRun.of(
                    "--chart",
                    folder.resolve("x.png").toString(),
                    "--chart-kind",
                    "histogram",
                    "-c",
                    "SELECT i, Poisson(1) AS n FROM generate_series(1, 13) g(i)")
                .err())
        .contains("at most 12");
    assertThat(CommandRun.of("--chart", "x.png", "--chart-kind", "pie").err()).contains("tornado");
    assertThat(CommandRun.of("--chart-kind", "cdf", "-c", "SELECT 1").err())
        .contains("needs --chart");
    CommandRun noFolder = draw("missing/x.png", "SELECT 1");
    assertThat(noFolder.err()).contains("its folder does not exist");
    assertThat(noFolder.status()).isEqualTo(1);
    assertThat(draw("x.jpg", "SELECT 1").status()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }
}
