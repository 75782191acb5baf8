package org.ulamdb.method.forecast.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ulamdb.method.forecast.selection.ForecasterTest.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.TimeSeries;

class BacktestTest {
  @Test
  void eachOriginSeesOnlyItsPast() {
    // From 16, after steps of 2, the errors are 4 and 34. From 20, after 2.5, they are 30 and 1.
    Backtest result = run(2, 2, 10, 12, 14, 16, 20, 50, 21);
    assertThat(result.latest().model()).isEqualTo("Naive");
    assertThat(result.mase()).isCloseTo((38 / 2.0 + 31 / 2.5) / 4, within(1e-12));
    assertThat(result.smape())
        .isCloseTo(200 * (4 / 36.0 + 34 / 66.0 + 30 / 70.0 + 1 / 41.0) / 4, within(1e-12));
    assertThat(result.coverage()).isEqualTo(0.5);
    assertThat(result.wape()).isCloseTo(69 / 141.0, within(1e-12));
    assertThat(result.bias()).isCloseTo(-69 / 141.0, within(1e-12));
    assertThat(result.naiveMase()).isEqualTo(result.mase());
  }

  @Test
  void aMissingValueIsNotScored() {
    assertThat(run(1, 2, 10, 12, 14, 18, Double.NaN).mase()).isEqualTo(2);
  }

  @Test
  void aSeriesOfZerosIsForecastWithoutError() {
    assertThat(scores(run(2, 1, 0, 0, 0, 0, 0))).containsExactly(0.0, 0.0, 1.0);
  }

  @Test
  void anErrorAfterAConstantHistoryHasNoScale() {
    assertThat(scores(run(1, 1, 5, 5, 5, 15))).containsExactly(Double.NaN, 100.0, 0.0);
  }

  @Test
  void tooLittleHistoryIsRefused() {
    assertRefused(() -> run(3, 2, 1, 2, 3, 4, 5), "needs at least 6 periods, not 5");
  }

  private static List<Double> scores(Backtest result) {
    return List.of(result.mase(), result.smape(), result.coverage());
  }

  private static Backtest run(int origins, int periods, double... values) {
    ModelOptions naive = ModelOptions.of("naive").withSeason(1);
    return Backtest.run(new FitRequest(TimeSeries.exact(values), naive), origins, periods, 0.95);
  }
}
