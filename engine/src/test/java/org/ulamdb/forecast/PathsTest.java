package org.ulamdb.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;
import static org.ulamdb.forecast.Simulated.NEVER_CANCELLED;
import static org.ulamdb.forecast.Simulated.fit;
import static org.ulamdb.forecast.Simulated.forecast;
import static org.ulamdb.forecast.Simulated.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.StreamSource;

class PathsTest {
  private static final int PATHS = 8_000;
  private static final int PERIODS = 9;

  static Stream<Named<FittedModel>> models() {
    double[] gaps = Simulated.WEEKLY.draw(70);
    IntStream.of(30, 64, 66, 68, 69).forEach(t -> gaps[t] = Double.NaN);
    Series sampled = new Series(Simulated.WALK.draw(40), series(40, t -> t == 39 ? 9 : 0.1));
    Order one = new Order(0, 1, 1);
    return Stream.of(
            fit(gaps, "naive"),
            fit(gaps, "arima"),
            fit(gaps, Simulated.arima(one, one, 7)),
            fit(Simulated.TREND.draw(15), "ets"),
            fit(Simulated.GROWTH.draw(60), "ets"),
            fit(Simulated.GROWTH.draw(61), "theta"),
            fit(Simulated.GROWTH.draw(42), "auto"),
            fit(Simulated.YEARLY.draw(200), ModelChoice.of("auto").withSeason(52)),
            fit(Simulated.DEMAND.draw(100), "auto"),
            fit(Simulated.WALK.draw(100), "lstm"),
            fit(Simulated.WEEKLY.draw(100), Simulated.lstm(3, 2, 2)),
            fit(Simulated.WALK.draw(30), "drift"),
            Forecaster.fit(sampled, ModelChoice.of("theta"), NEVER_CANCELLED))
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
      assertThat(Values.mean(values))
          .isCloseTo(expected.forecast(), within(error * Math.sqrt(Values.variance(values))));
      assertThat(Values.mean(Values.map(values, value -> value > expected.high() ? 1 : 0)))
          .isCloseTo(0.025, within(tailError));
      assertThat(Values.mean(Values.map(values, value -> value < expected.low() ? 1 : 0)))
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
    StreamSource random = new StreamSource(RandomNumberSource.KEYED_HASH).open(7, world);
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
