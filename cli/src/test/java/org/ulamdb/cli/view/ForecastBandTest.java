package org.ulamdb.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.cli.CommandRun;
import org.ulamdb.cli.result.ForecastBand;

class ForecastBandTest {
  private static final String FORECAST =
      "FORECAST SUM(t + t %% 4) FROM generate_series(1, 200) g(t) %s USING t OPTION (MODEL = 'naive', SEASON = 1, %s)";

  @TempDir private Path folder;

  @Test
  void theTableIsFollowedByItsPicture() {
    List<ForecastBand.Period> periods =
        List.of(
            new ForecastBand.Period("1", 0, Double.NaN, Double.NaN, Double.NaN),
            new ForecastBand.Period("2", 4, Double.NaN, Double.NaN, Double.NaN),
            new ForecastBand.Period("3", Double.NaN, 5, 4, 6),
            new ForecastBand.Period("4", Double.NaN, 7, 3, 10));
    assertThat(ForecastView.text(List.of(new ForecastBand("", "Theta", periods)), 80))
        .isEqualTo(
            """

            Theta
            10.00 ┤         ░░░
                  │         ░░░
                  │         ░░░
                  │         ███
                  │      ░░░░░░
             5.00 ┤      ███░░░
                  │   •••░░░░░░
                  │         ░░░
                  │
                  │
             0.00 ┤•••
                  └────────────
                   1          4
            • actual, █ forecast, ░ low to high
            """);
    assertThat(CommandRun.output(FORECAST.formatted("GROUP BY t > 100", "HISTORY")))
        .containsSubsequence("actual_stderr", "t > 100 = false, ", "•", "t > 100 = true, ", "░");
  }

  @Test
  void manyGroupsOrOtherFormatsHaveNoPicture() {
    assertThat(CommandRun.output(FORECAST.formatted("GROUP BY t % 5", "HISTORY")))
        .doesNotContain("░");
    assertThat(CommandRun.of("--format", "csv", "-c", FORECAST.formatted("", "HISTORY")).out())
        .doesNotContain("░");
  }

  @ParameterizedTest
  @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ValueSource(strings = {"t + t % 4", "0", "1e15 + t % 2"})
  void aChartTakesAnySeriesAndHorizon(String measure) {
    Path file = folder.resolve("band.svg");
    for (String options :
        List.of("FORE_PERIOD = 1", "FORE_PERIOD = 3", "FORE_PERIOD = 9, HISTORY")) {
      String sql = FORECAST.formatted("", options).replace("t + t % 4", measure);
      assertThat(CommandRun.of("--chart", file.toString(), "-c", sql).err()).isEmpty();
    }
    assertThat(file).content().contains("forecast of 9 periods up to 209");
  }
}
