package org.ulamdb.cli.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.cli.CommandRun;
import org.ulamdb.cli.format.ValueText;
import org.ulamdb.cli.plot.LinearScale;
import org.ulamdb.cli.plot.LogScale;
import org.ulamdb.cli.plot.OrdinalScale;
import org.ulamdb.cli.plot.Panel;
import org.ulamdb.cli.plot.RowScale;
import org.ulamdb.cli.plot.TimeScale;
import org.ulamdb.cli.plot.Trace;
import org.ulamdb.cli.result.CollectedResult;
import org.ulamdb.cli.result.PlotCollector;
import org.ulamdb.cli.result.SessionInputs;
import org.ulamdb.session.Database;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.session.StatementResult;
import org.ulamdb.spi.UlamException;

/** What the panels of each kind hold. The pictures themselves are {@link ChartFileTest}'s. */
class ChartsTest {
  private static final String WALK =
      "SELECT DATE '2025-01-01' + CAST(i AS INTEGER) AS day, SUM(Normal(1, 3)) OVER (ORDER BY i) AS cash FROM generate_series(1, 9) g(i)";
  private static final String SHOPS =
      "SELECT shop, Normal(usual, 1) AS units FROM (VALUES ('harbour', 40), ('station', 65)) s(shop, usual)";

  private static Database database;
  private static Session session;

  @BeforeAll
  static void open() {
    database = Database.inMemory();
    session = database.connect();
  }

  @AfterAll
  static void close() {
    session.close();
    database.close();
  }

  private static List<Panel> panels(String kind, String sql) {
    PlotCollector plots = new PlotCollector();
    session.showPlotsTo(plots);
    SessionInputs inputs = SessionInputs.of(session);
    try (StatementResult result = session.execute(ScriptStatement.split(sql).get(0))) {
      CollectedResult collected = new CollectedResult(result, plots, inputs);
      while (result.next()) {
        collected.add(result);
      }
      return new Charts(collected, 12).panels(ChartKind.find(kind));
    }
  }

  private static Panel panel(String kind, String sql) {
    return Iterables.getOnlyElement(panels(kind, sql));
  }

  private static Trace trace(Panel panel, String label) {
    return panel.series().stream()
        .filter(each -> each.label().startsWith(label))
        .findFirst()
        .orElseThrow();
  }

  private static double[] column(String sql) {
    return ValueText.textRows(session, sql).stream()
        .mapToDouble(row -> Double.parseDouble(row.get(0)))
        .toArray();
  }

  /** The largest gap between a curve and a function, after a transformation of both. */
  private static double gap(Trace curve, DoubleUnaryOperator exact, DoubleUnaryOperator scale) {
    return IntStream.range(0, curve.x().length)
        .mapToDouble(
            i ->
                Math.abs(
                    scale.applyAsDouble(curve.y()[i])
                        - scale.applyAsDouble(exact.applyAsDouble(curve.x()[i]))))
        .filter(Double::isFinite)
        .max()
        .orElseThrow();
  }

  @Test
  void quantilesAreMarkedOnTheWholeCdf() {
    String query =
        "SELECT Uniform(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(50000) QUANTILES (0.5, 0.8)";
    Panel cdf = panel("", query);
    // By Dvoretzky, Kiefer and Wolfowitz, a false alarm has a chance of 1e-4.
    assertThat(gap(cdf.series().get(0), x -> x, y -> y)).isLessThan(0.01);
    assertThat(trace(cdf, "p80").x())
        .containsExactly(column("SELECT value FROM (" + query + ") WHERE level = 0.8"));
    assertThat(trace(cdf, "p80").y()).containsExactly(0.8);
  }

  @Test
  void aTailsCurveShowsChancesAmongAllWorlds() {
    for (String form : List.of("SUMMARY", "WORLDS", "HISTOGRAM x", "")) {
      Panel tail =
          panel(
              "",
              "SELECT Exponential(1) AS x WITH RESULTDISTRIBUTION MONTECARLO(400) DOMAIN x >= QUANTILE(0.9999) "
                  + form);
      assertThat(tail.y().scale()).isEqualTo(LogScale.ODDS);
      // Ten worlds or more give a logarithm to 0.33, so this is over four standard errors.
      assertThat(gap(tail.series().get(1), x -> Math.exp(-x), Math::log)).isLessThan(1.5);
      assertThat(trace(tail, "1 in 10,000").y()[0]).isCloseTo(1e-4, within(1e-12));
    }
    assertThat(
            panel(
                    "",
                    "SELECT Uniform(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(50) DOMAIN x <= QUANTILE(0.1)")
                .description())
        .contains("chance of less", "1 in 10");
  }

  @Test
  void aLongTailIsNeverLeftUnseen() {
    String query = "SELECT Pareto(1.1, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(5000) SUMMARY";
    List<Panel> panels = panels("", query);
    assertThat(panels.get(0).x().title()).startsWith("not shown: 0.");
    assertThat(panels.get(1).series().get(0).x())
        .contains(column("SELECT max FROM (" + query + ")"));
  }

  @Test
  void pathsAreAFanAlongDatesInEveryForm() {
    for (String form : List.of("", "SUMMARY", "QUANTILES (0.05, 0.5, 0.95)", "WORLDS")) {
      Panel fan = panel("", WALK + " WITH RESULTDISTRIBUTION MONTECARLO(100) " + form);
      assertThat(fan.x().scale()).isInstanceOf(TimeScale.class);
      assertThat(trace(fan, "median").y())
          .containsExactly(
              column(
                  "SELECT p50 FROM ("
                      + WALK
                      + " WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY) ORDER BY day"));
      assertThat(fan.description()).contains("5% to 95%");
    }
    assertThat(panel("line", WALK + " WITH RESULTDISTRIBUTION MONTECARLO(7) WORLDS").subtitle())
        .isEqualTo("7 lines");
  }

  @Test
  void anOrdinarySeriesIsALine() {
    Panel line =
        panel(
            "",
            "SELECT 2020 + i AS year, 10.0 - i AS sales FROM generate_series(1, 4) g(i) ORDER BY i DESC");
    assertThat(line.x().scale()).isEqualTo(LinearScale.YEARS);
    assertThat(line.series()).anySatisfy(each -> assertThat(each.y()).containsExactly(9, 8, 7, 6));
    assertThat(
            panel(
                    "",
                    "SELECT 202410 + i + 88 * CAST(i > 2 AS INTEGER) AS month, i FROM generate_series(1, 4) g(i)")
                .x()
                .scale())
        .isEqualTo(new OrdinalScale(List.of("202411", "202412", "202501", "202502")));
  }

  @Test
  void aSummaryOfGroupsIsBarsWithItsIntervals() {
    String query = SHOPS + " WITH RESULTDISTRIBUTION SUMMARY";
    Panel bars = panel("", query);
    assertThat(((RowScale) bars.y().scale()).labels()).containsExactly("harbour", "station");
    assertThat(bars.series().get(0).x()).contains(column("SELECT mean FROM (" + query + ")"));
    assertThat(bars.series().get(1).x()).contains(column("SELECT ci_high FROM (" + query + ")"));
    assertThat(
            panel("", "SELECT 's' || i AS s, Poisson(i) AS n FROM generate_series(1, 40) g(i)")
                .subtitle())
        .endsWith("the 30 largest of 40 rows");
  }

  @Test
  void scenariosAreOverlaid() {
    ValueText.textRows(session, "CREATE PARAMETER cap = 1e0");
    Panel cdf =
        panel(
            "",
            "SELECT LEAST(Uniform(0, 9), $cap) AS paid WITH RESULTDISTRIBUTION SCENARIOS (SELECT * FROM (VALUES (2), (5)) t(cap))");
    assertThat(Arrays.stream(trace(cdf, "cap = 2").x()).max()).hasValue(2);
    assertThat(Arrays.stream(trace(cdf, "cap = 5").x()).max()).hasValue(5);
  }

  @Test
  void idsAndFurtherFiguresAreNeitherMeasuresNorKeys() {
    assertThat(
            panel("", "SELECT i AS id, SQRT(i) AS size FROM generate_series(1, 50) g(i)")
                .description())
        .startsWith("size; share of 50 rows");
    Panel bars =
        panel(
            "",
            "SELECT i AS cover, SQRT(i) AS profit, 1e0 * i AS difference, 0.1e0 AS stderr FROM generate_series(1, 2) g(i)");
    assertThat(((RowScale) bars.y().scale()).labels()).containsExactly("cover 1", "cover 2");
  }

  @Test
  void aKeyThatAQueryLeavesOutStaysOutOfItsChart() {
    String estimate = "(" + SHOPS + " WITH RESULTDISTRIBUTION SUMMARY)";
    assertThat(panel("cdf", "SELECT * FROM " + estimate).description())
        .contains("harbour", "station");
    assertThat(panel("cdf", "SELECT * FROM " + estimate + " WHERE shop = 'station'").description())
        .doesNotContain("harbour");
    assertThatThrownBy(() -> panels("cdf", "SELECT SUM(mean), MAX(p95) FROM " + estimate))
        .hasMessageContaining("needs a distribution");
    assertThatThrownBy(
            () ->
                panels(
                    "cdf",
                    "SELECT * FROM "
                        + estimate
                        + " UNION ALL SELECT * FROM "
                        + estimate.replace("40", "50")))
        .hasMessageContaining("needs a distribution");
  }

  @Test
  void randomDatesReadAsDates() {
    for (String form : List.of("", "QUANTILES (0.5)")) {
      Panel cdf =
          panel(
              "cdf",
              "SELECT DATE '2025-03-01' + CAST(Poisson(0.1) AS INTEGER) AS finish WITH RESULTDISTRIBUTION "
                  + form);
      assertThat(cdf.x().scale()).isInstanceOf(TimeScale.class);
      assertThat(cdf.description()).contains("p50 = 2025-03-01");
    }
  }

  @Test
  void aFitIsSetAgainstItsData() {
    // These are the exponential's own quantiles, and the largest fifth is censored.
    String fit =
        "FIT LEAST(x, LN(5)) FROM (SELECT -LN(1 - (i - 0.5) / 50) AS x FROM generate_series(1, 50) g(i)) CENSORED WHEN x > LN(5) OPTION (FAMILIES = 'Exponential')";
    Trace points = trace(panels("", fit).get(1), "Exponential");
    assertThat(gap(points, x -> x, y -> y)).isLessThan(0.02);
    assertThat(Arrays.stream(points.y()).filter(Double::isFinite)).hasSize(40);
  }

  @Test
  void comparisonsAndSensitivitiesAreKnownByTheirColumns() {
    Panel bars = panel("", SHOPS + " WITH RESULTDISTRIBUTION COMPARE shop");
    assertThat(bars.subtitle()).startsWith("difference from the baseline");
    // The standard error is 0.045.
    assertThat(Arrays.stream(bars.series().get(0).x()).filter(Double::isFinite).max().orElseThrow())
        .isCloseTo(25, within(0.25));
    String model =
        "CREATE TABLE m AS SELECT Normal(0, 3) AS up, Normal(0, 2) AS down; SELECT up - down AS y FROM m WITH RESULTDISTRIBUTION SENSITIVITY";
    assertThat(CommandRun.output(model)).containsPattern("m.up .*░+│█+\nm.down .*█+│░+\n");
  }

  @Test
  void aTornadoSwingsAroundTheMeanIfItCan() {
    String rows =
        "SELECT * FROM (VALUES ('a', 0.2, 11, 8, 10), ('b', 0.7, 5, %s, 10)) t(input, share, low_mean, high_mean, mean)";
    Panel swings = panel("", rows.formatted("16"));
    assertThat(((RowScale) swings.y().scale()).labels()).containsExactly("b", "a");
    assertThat(trace(swings, "in its highest").x()).containsSubsequence(10, 16, 10, 8);
    assertThat(panel("", rows.formatted("NULL")).x().scale()).isEqualTo(LinearScale.SHARES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tornado | SELECT 1 AS a | needs the result of SENSITIVITY",
        "qq | SELECT 1 AS a | needs a FIT",
        "fan | SELECT Normal(0, 1) AS x | a key to run along",
        "fan | SELECT i AS step, i FROM generate_series(1, 5) g(i) | needs quantiles",
        "line | SELECT i % 2 AS step, i FROM generate_series(1, 5) g(i) | several rows for one step",
        "bar | SELECT i FROM generate_series(1, 5) g(i) | a name of its own",
        "bar | SELECT TRUE AS a | a row with a number",
        "cdf | SELECT 1 AS a, 2 AS b | 2 numeric columns",
        "cdf | SELECT Poisson(i) AS n FROM generate_series(1, 2) g(i) | several rows",
        "cdf | SELECT i, Poisson(1) AS n FROM generate_series(1, 25) g(i) | at most 24 curves",
        "histogram | SELECT 1 AS a WHERE FALSE | no finite number"
      })
  void aResultThatAKindCannotShowIsAnError(String kind, String sql, String message) {
    assertThatThrownBy(() -> panels(kind, sql))
        .isInstanceOf(UlamException.class)
        .hasMessageContaining(message);
  }
}
