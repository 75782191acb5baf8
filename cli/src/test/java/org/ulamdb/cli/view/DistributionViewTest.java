package org.ulamdb.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ulamdb.cli.CommandRun.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.HistogramBins;
import org.ulamdb.cli.result.MeasureDistribution;
import org.ulamdb.cli.result.PlotCollector;
import org.ulamdb.cli.result.SessionInputs;
import org.ulamdb.cli.result.ValueCounts;
import org.ulamdb.estimate.statistics.HistogramBin;
import org.ulamdb.session.Database;
import org.ulamdb.session.PlotMode;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;

class DistributionViewTest {
  private static final String TABLE =
      "CREATE TABLE r AS SELECT i % 3 AS k, Normal(i, 2) AS x, Bernoulli(0.2) AS hit FROM generate_series(1, 9) g(i);";

  @Test
  void theFiguresAreThoseOfSummary() {
    String query =
        "SELECT k, SUM(x) FILTER (WHERE x > 7) AS s, COUNT(*) AS n FROM r WHERE hit = 1 GROUP BY k";
    try (Database database = Database.inMemory();
        Session session = database.connect()) {
      ValueText.textRows(session, TABLE);
      List<List<String>> summary =
          ValueText.textRows(
              session,
              "SELECT presence, mean, ci_high - mean, p05, p50, p95, p99, max FROM (%s WITH RESULTDISTRIBUTION SUMMARY) ORDER BY k, measure DESC"
                  .formatted(query));
      try (StatementResult result =
          session.execute(ScriptStatement.split(query).get(0), PlotMode.IN_PLACE_OF_TABLE)) {
        CollectedResult collector =
            new CollectedResult(
                result, new PlotCollector(), new SessionInputs(session.settings(), Map.of()));
        while (result.next()) {
          collector.add(result);
        }
        List<MeasureDistribution> all = collector.distributions().orElseThrow().all();
        assertThat(all).hasSize(6);
        for (int i = 0; i < 6; i++) {
          MeasureDistribution drawn = all.get(i);
          ValueCounts sample = drawn.sample();
          double[] figures = {
            sample.size() / 1000.0,
            sample.moments().mean(),
            drawn.error(),
            sample.quantile(0.05),
            sample.quantile(0.5),
            sample.quantile(0.95),
            sample.quantile(0.99),
            sample.quantile(1)
          };
          assertThat(figures)
              .containsExactly(
                  summary.get(i).stream().mapToDouble(Double::parseDouble).toArray(), within(1e-9));
        }
      }
    }
  }

  @Test
  void aBareSumIsAHistogram() {
    String text = output(TABLE + "SET confidence = 0.99; SELECT SUM(x) AS total FROM r");
    assertThat(text)
        .startsWith("total from  below")
        .contains("█", "mean", "p99", "1,000 worlds; ± is the 99%");
    assertThat(text.lines().count()).isBetween(12L, 35L);
  }

  @Test
  void fewValuesGetARowEach() {
    assertThat(output("SELECT Bernoulli(0.5) = 1 AS heads WITH RESULTDISTRIBUTION MONTECARLO(100)"))
        .containsPattern("false +\\d\\d.0%  █+.?\n true +\\d\\d.0%  █");
  }

  @Test
  void keysGetALineEach() {
    assertThat(output(TABLE + "SELECT k, SUM(x) AS total FROM r GROUP BY k").lines())
        .hasSize(6)
        .filteredOn(line -> line.matches("\\d .*[▁-█]{6,}.*"))
        .hasSize(3);
  }

  @Test
  void worldsWithoutAValueAreShownAndNotAveraged() {
    assertThat(
            output("SELECT CASE WHEN Bernoulli(0.5) = 1 THEN 8 END AS v WHERE Bernoulli(0.5) = 1"))
        .contains("NULL", "no row", "presence", "COALESCE")
        .containsPattern("\nv +\\d\\d.\\d% +8 +0 ");
  }

  @Test
  void severalRowsInAWorldGetNoStatistics() {
    // The shares of the first add up to less than 1, and of the second to exactly 1.
    for (String query :
        List.of(
            "SELECT hit FROM r WHERE hit = 1",
            "SELECT hit * 0 AS zero FROM r",
            "SELECT k, x FROM r")) {
      assertThat(output(TABLE + query)).contains("frac").doesNotContain("mean");
    }
  }

  @Test
  void doubtfulMeansSaySo() {
    assertThat(output("SELECT Pareto(0.7, 1) AS x")).contains("cannot be trusted", "∞");
    assertThat(output("SELECT Pareto(0.001, 1) AS x")).contains("not finite", "no error bar");
    assertThat(output("SELECT Bernoulli(1e-12) AS x")).contains("too rare");
    assertThat(output("SELECT 1 AS k, Normal(0, 1) AS x WHERE Bernoulli(0) = 1"))
        .contains("no rows in 1,000 worlds");
  }

  @Test
  void namedFormsKeepTheirRowsAndGetBars() {
    assertThat(
            output("SELECT Uniform(0, 1) AS x WITH RESULTDISTRIBUTION HISTOGRAM x (4)")
                .lines()
                .skip(2))
        .hasSize(4)
        .allMatch(line -> line.contains("█"));
    assertThat(output("SELECT Bernoulli(0.5) AS x WITH RESULTDISTRIBUTION FREQUENCYTABLE"))
        .contains("frac", "█")
        .doesNotContain("mean");
  }

  @Test
  void everyValueIsInItsBinAtAnyScale() {
    List<DoubleUnaryOperator> shapes =
        List.of(
            u -> u,
            u -> 1e-300 * u,
            u -> 1.7e308 * (2 * u - 1),
            u -> 1e15 + Math.floor(99 * u),
            u -> 1 + 1e-11 * u,
            u -> -1 / (u * u),
            u -> u < 0.997 ? 0 : u * 1e6);
    SplittableRandom random = new SplittableRandom(1);
    for (DoubleUnaryOperator shape : shapes) {
      double[] values = random.doubles(10_000).map(shape).toArray();
      ValueCounts.Builder sample = new ValueCounts.Builder();
      for (double value : values) {
        sample.add(value, 1);
      }
      List<HistogramBin> bins = HistogramBins.of(sample.build(), 20, values.length, 0.5);
      assertThat(bins).hasSizeBetween(5, 30);
      assertThat(bins.stream().mapToDouble(HistogramBin::share).sum()).isCloseTo(1, within(1e-12));
      for (HistogramBin bin : bins) {
        long inside =
            Arrays.stream(values).filter(value -> value >= bin.low() && value < bin.high()).count();
        assertThat(bin.share()).isEqualTo(inside / 1e4);
      }
    }
  }
}
