package org.ulamdb.method.forecast.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ulamdb.method.forecast.SimulatedSeries.arima;
import static org.ulamdb.method.forecast.SimulatedSeries.fit;
import static org.ulamdb.method.forecast.SimulatedSeries.forecast;
import static org.ulamdb.method.forecast.SimulatedSeries.lstm;
import static org.ulamdb.method.forecast.SimulatedSeries.series;
import static org.ulamdb.method.forecast.SimulatedSeries.wave;
import static org.ulamdb.method.forecast.SimulatedSeries.width;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.SimulatedSeries;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.spi.UlamException;

public class ForecasterTest {
  private static final ArimaOrder DIFFERENCED = new ArimaOrder(0, 1, 1);

  @ParameterizedTest
  @ValueSource(strings = {"auto", "arima", "ets", "theta", "lstm", "naive"})
  void simpleSeriesGetSimpleModels(String model) {
    for (double level : new double[] {0, 42, -0.1}) {
      FittedModel constant = fit(series(30, t -> level), model);
      assertThat(constant.name()).isEqualTo("Constant");
      assertThat(forecast(constant, 3)).containsOnly(new Prediction(level, level, level));
    }
    FittedModel brief = fit(new double[] {3, 5, 4}, ModelOptions.of(model).withSeason(12));
    assertThat(brief.name()).isEqualTo("Naive");
    assertThat(forecast(brief, 1).get(0).forecast()).isEqualTo(4);
  }

  @Test
  void aSeriesTooShortForItsOptionsIsNaive() {
    double[] values = SimulatedSeries.WALK.draw(14);
    assertThat(fit(values, arima(DIFFERENCED, DIFFERENCED, 12)).name())
        .isEqualTo("Seasonal naive[12]");
    assertThat(fit(values, lstm(7, null, null)).name()).isEqualTo("Naive");
  }

  @Test
  void theSeasonalNaiveModelRepeatsTheLatestValues() {
    double[] values = {1, 10, 3, 12, 5, Double.NaN, 7};
    List<Prediction> ahead = forecast(fit(values, ModelOptions.of("naive").withSeason(2)), 3);
    assertThat(ahead).map(Prediction::forecast).containsExactly(12.0, 7.0, 12.0);
    // Every step was 2, and Student's 97.5% point for 4 degrees of freedom is 2.776445.
    assertThat(width(ahead.get(1))).isCloseTo(4 * 2.776445, within(1e-5));
    assertThat(width(ahead.get(2))).isCloseTo(4 * 2.776445 * Math.sqrt(3), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"auto, 5", "auto, 40", "arima, 5", "arima, 40", "ets, 40", "lstm, 40"})
  void aLineGoesOn(String model, int length) {
    assertThat(forecast(fit(series(length, t -> 4.3 + t / 10.0), model), 5).get(4).forecast())
        .isCloseTo(4.3 + (length + 4) / 10.0, within(1e-6));
  }

  @Test
  void thetaGoesOnWithHalfTheSlope() {
    List<Prediction> ahead = forecast(fit(series(30, t -> 2 * t), "theta"), 10);
    assertThat(ahead.get(9).forecast()).isCloseTo(58 + 10, within(0.01));
    assertThat(ahead.get(9).high()).isGreaterThan(58 + 20);
  }

  @Test
  void smoothingFindsItsForm() {
    assertThat(fit(SimulatedSeries.GROWTH.draw(120), "ets").name())
        .matches("ETS\\(M,Ad?,M\\)\\[4]");
    assertThat(fit(SimulatedSeries.TREND.draw(120), "ets").name()).isEqualTo("ETS(A,A,N)");
  }

  @Test
  void autoBlendsUnlessAModelIsFarWorse() {
    assertThat(fit(SimulatedSeries.WALK.draw(50), "auto").name())
        .matches("Blend\\(ARIMA.*, ETS.*, Theta\\)");
    assertThat(fit(SimulatedSeries.TREND.draw(500), "auto").name()).doesNotContain("Theta");
  }

  @Test
  void zerosByChanceAreIntermittentAndOthersAreNot() {
    FittedModel demand = fit(SimulatedSeries.DEMAND.draw(200), "auto");
    assertThat(demand.name()).isEqualTo("Intermittent");
    assertThat(forecast(demand, 5)).allMatch(ahead -> ahead.low() == 0 && ahead.forecast() > 1);

    double[] noise = SimulatedSeries.NOISE.draw(70);
    List<Prediction> mondays = forecast(fit(series(70, t -> t % 7 == 0 ? noise[t] : 0), "auto"), 2);
    assertThat(mondays.get(0).forecast()).isCloseTo(50, within(3.0));
    assertThat(mondays.get(1).forecast()).isCloseTo(0, within(1.0));
    List<Prediction> launched = forecast(fit(series(70, t -> t < 45 ? 0 : noise[t]), "auto"), 1);
    assertThat(launched.get(0).forecast()).isCloseTo(50, within(3.0));
  }

  @Test
  void theChanceOfDemandFollowsASeason() {
    Random random = new Random(10);
    double[] values =
        series(
            1460,
            t ->
                random.nextDouble() < 0.4 + 0.3 * wave(t, 365)
                    ? -5 * Math.log(random.nextDouble())
                    : 0);
    FittedModel model = fit(values, ModelOptions.of("auto").withCalendarSeasons(List.of(7, 365)));
    assertThat(model.name()).isEqualTo("Intermittent[365]");
    List<Prediction> ahead = forecast(model, 274);
    assertThat(ahead.get(91).forecast()).isCloseTo(3.5, within(0.8));
    assertThat(ahead.get(273).forecast()).isCloseTo(0.5, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "auto, 1e290, 0",
    "auto, 1e-290, 0",
    "lstm, 1e290, 0",
    "arima, -3, 0",
    "arima, 1, 1e10"
  })
  void unitsDoNotMatter(String model, double factor, double origin) {
    double[] values = SimulatedSeries.WEEKLY.draw(70);
    Prediction plain = forecast(fit(values, model), 3).get(2);
    Prediction scaled =
        forecast(fit(SeriesMath.map(values, value -> origin + factor * value), model), 3).get(2);
    assertThat((scaled.forecast() - origin) / factor).isCloseTo(plain.forecast(), within(0.02));
    assertThat(width(scaled) / Math.abs(factor)).isCloseTo(width(plain), within(0.05));
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 52, 168, 365})
  void longSeriesAndLongSeasonsAreFollowed(int season) {
    double[] noise = SimulatedSeries.NOISE.draw(10_000);
    double[] values =
        series(10_000, t -> t % 97 == 5 ? Double.NaN : noise[t] + 9 * wave(t, season));
    FittedModel model = fit(values, "auto");
    assertThat(model.name()).contains("[" + season + "]");
    List<Prediction> ahead = forecast(model, season);
    for (int i = 0; i < season; i++) {
      assertThat(ahead.get(i).forecast()).isCloseTo(50 + 9 * wave(10_000 + i, season), within(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "arima", "ets", "theta", "naive"})
  void missingPeriodsAtTheEndAreForecastToo(String model) {
    double[] values = SimulatedSeries.WEEKLY.draw(60);
    double[] padded = series(65, t -> t < 2 || t >= 62 ? Double.NaN : values[t - 2]);
    assertThat(forecast(fit(padded, model), 2))
        .isEqualTo(forecast(fit(values, model), 5).subList(3, 5));
  }

  /** Short series with ties, spikes, zeros and gaps, under options that hardly suit them. */
  @Test
  void anySeriesGetsAnOrderedFiniteInterval() {
    Random random = new Random(11);
    List<ModelOptions> choices =
        List.of(
            ModelOptions.of("auto"),
            ModelOptions.of("auto").withSeason(4),
            ModelOptions.of("auto").withSeason(25),
            ModelOptions.of("naive").withSeason(3),
            arima(new ArimaOrder(2, 0, 1), null, null),
            arima(DIFFERENCED, DIFFERENCED, 4));
    for (int trial = 0; trial < 400; trial++) {
      double[] values = awkward(random);
      for (Prediction ahead : forecast(fit(values, choices.get(trial % choices.size())), 3)) {
        assertThat(ahead.forecast())
            .as(() -> Arrays.toString(values))
            .isBetween(ahead.low(), ahead.high());
        assertThat(width(ahead)).isFinite();
      }
    }
  }

  private static double[] awkward(Random random) {
    int kind = random.nextInt(6);
    double missing = random.nextInt(3) * 0.3;
    return series(
        2 + random.nextInt(random.nextBoolean() ? 12 : 60),
        t ->
            t > 1 && random.nextDouble() < missing
                ? Double.NaN
                : switch (kind) {
                  case 0 -> random.nextInt(3);
                  case 1 -> random.nextInt(15) == 0 ? 1e9 : 1;
                  case 2 -> t % 4 - t;
                  case 3 -> Math.exp(8 * random.nextGaussian());
                  case 4 -> Math.pow(0.5, t);
                  default -> t * t;
                });
  }

  @ParameterizedTest
  @ValueSource(strings = {"arima", "ets", "theta", "lstm"})
  void fittingCanBeCancelled(String model) {
    AtomicInteger checks = new AtomicInteger();
    Runnable cancel =
        () -> {
          if (checks.incrementAndGet() == 5) {
            throw new CancellationException();
          }
        };
    TimeSeries series = TimeSeries.exact(SimulatedSeries.LEVEL.draw(60));
    assertThatThrownBy(
            () ->
                CancellationPoint.run(cancel, () -> Forecaster.fit(series, ModelOptions.of(model))))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    double[] noise = SimulatedSeries.NOISE.draw(3000);
    assertRefused(() -> fit(new double[] {Double.NaN, 1}, "auto"), "at least 2 periods");
    assertRefused(() -> fit(new double[0], "auto"), "there are none");
    assertRefused(() -> TimeSeries.exact(1, Double.POSITIVE_INFINITY), "infinite value");
    assertRefused(() -> ModelOptions.of("prophet"), "The models are auto, arima,");
    assertRefused(() -> ModelOptions.of("ets").withSeason(0), "SEASON must be from 2");
    assertRefused(() -> lstm(0, null, null), "LAGS must be from 1");
    assertRefused(() -> arima(new ArimaOrder(0, -1, 0), null, null), "ORDER must be from");
    assertRefused(
        () -> new ModelOptions("ets", List.of(), List.of(), DIFFERENCED, null, null, null, null, 0),
        "need MODEL = 'arima'");
    assertRefused(() -> fit(noise, arima(null, DIFFERENCED, 1)), "needs a season");
    assertRefused(() -> fit(noise, arima(null, DIFFERENCED, 1000)), "reaches back more than");
    assertRefused(() -> forecast(fit(series(9, t -> t * 2e307), "arima"), 5), "beyond the range");
  }

  public static void assertRefused(ThrowingCallable action, String message) {
    assertThatThrownBy(action).isInstanceOf(UlamException.class).hasMessageContaining(message);
  }
}
