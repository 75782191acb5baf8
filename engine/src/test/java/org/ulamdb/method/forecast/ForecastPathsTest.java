package org.ulamdb.method.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;
import static org.ulamdb.method.forecast.SimulatedSeries.fit;
import static org.ulamdb.method.forecast.SimulatedSeries.forecast;
import static org.ulamdb.method.forecast.SimulatedSeries.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.PathRandom;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Forecaster;
import org.ulamdb.method.forecast.selection.Prediction;
import org.ulamdb.random.RandomNumberSource;

class ForecastPathsTest {
  private static final int PATHS = 8_000;
  private static final int PERIODS = 9;

  static Stream<Named<FittedModel>> models() {
    double[] gaps = SimulatedSeries.WEEKLY.draw(70);
    IntStream.of(30, 64, 66, 68, 69).forEach(t -> gaps[t] = Double.NaN);
    TimeSeries sampled =
        new TimeSeries(SimulatedSeries.WALK.draw(40), series(40, t -> t == 39 ? 9 : 0.1));
    ArimaOrder one = new ArimaOrder(0, 1, 1);
    return Stream.of(
            fit(gaps, "naive"),
            fit(gaps, "arima"),
            fit(gaps, SimulatedSeries.arima(one, one, 7)),
            fit(SimulatedSeries.TREND.draw(15), "ets"),
            fit(SimulatedSeries.GROWTH.draw(60), "ets"),
            fit(SimulatedSeries.GROWTH.draw(61), "theta"),
            fit(SimulatedSeries.GROWTH.draw(42), "auto"),
            fit(SimulatedSeries.YEARLY.draw(200), ModelOptions.of("auto").withSeason(52)),
            fit(SimulatedSeries.DEMAND.draw(100), "auto"),
            fit(SimulatedSeries.WALK.draw(100), "lstm"),
            fit(SimulatedSeries.WEEKLY.draw(100), SimulatedSeries.lstm(3, 2, 2)),
            fit(SimulatedSeries.WALK.draw(30), "drift"),
            Forecaster.fit(sampled, ModelOptions.of("theta")))
        .map(model -> named(model.name(), model));
  }

  /**
   * The bounds are 4.5 standard errors, with the error of a simulated forecast, so all 78 together
   * raise a false alarm less than once in 1,000.
   */
  @ParameterizedTest
  @MethodSource("models")
  void pathsAgreeWithTheForecastAndItsInterval(FittedModel model) {
    List<Prediction> ahead = forecast(model, PERIODS);
    double[][] paths =
        IntStream.range(0, PATHS).mapToObj(i -> path(model, i, 0)).toArray(double[][]::new);
    double error = 4.5 * Math.sqrt(1.0 / PATHS + 1.0 / 4_000);
    double tailError = error * Math.sqrt(0.025 * 0.975);
    for (int period : new int[] {0, PERIODS - 1}) {
      double[] values = series(PATHS, i -> paths[i][period]);
      Prediction expected = ahead.get(period);
      assertThat(SeriesMath.mean(values))
          .isCloseTo(expected.forecast(), within(error * Math.sqrt(SeriesMath.variance(values))));
      assertThat(SeriesMath.mean(SeriesMath.map(values, value -> value > expected.high() ? 1 : 0)))
          .isCloseTo(0.025, within(tailError));
      assertThat(SeriesMath.mean(SeriesMath.map(values, value -> value < expected.low() ? 1 : 0)))
          .isCloseTo(expected.low() == 0 ? 0 : 0.025, within(tailError));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aCopyOfTheStateIsAllThatAPathNeedsOnAnyThread(FittedModel model) {
    List<double[]> alone = IntStream.range(0, 200).mapToObj(i -> path(model, i, 0)).toList();
    assertThat(IntStream.range(0, 200).parallel().mapToObj(i -> path(model, i, 2)))
        .containsExactlyElementsOf(alone);
  }

  /** Steps a new copy each time, with some entries behind it that must stay as they are. */
  private static double[] path(FittedModel model, int world, int spare) {
    PathRandom random = new PathRandom(RandomNumberSource.KEYED_HASH).open(7, world);
    double[] state = model.start();
    int size = state.length;
    double[] values = new double[PERIODS];
    for (int period = 0; period < PERIODS; period++) {
      state = Arrays.copyOf(state, size + spare);
      Arrays.fill(state, size, state.length, 42);
      values[period] = model.step(state, random);
      if (spare > 0) {
        assertThat(Arrays.copyOfRange(state, size, state.length)).containsOnly(42);
      }
    }
    return values;
  }
}
