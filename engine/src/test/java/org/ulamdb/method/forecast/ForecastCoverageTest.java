package org.ulamdb.method.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ulamdb.method.forecast.SimulatedSeries.covers;
import static org.ulamdb.method.forecast.SimulatedSeries.fit;
import static org.ulamdb.method.forecast.SimulatedSeries.forecast;
import static org.ulamdb.method.forecast.SimulatedSeries.series;
import static org.ulamdb.method.forecast.SimulatedSeries.width;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Forecaster;
import org.ulamdb.method.forecast.selection.Prediction;

/**
 * How often a 90% interval holds the true future value, over series from known processes. A model
 * that is chosen from the data is allowed 3 points of bias, and the count 3.3 standard errors, so
 * that each bound raises a false alarm less than once in 1,000.
 */
class ForecastCoverageTest {
  private static final double LEVEL = 0.9;
  private static final int AHEAD = 6;

  @ParameterizedTest
  @CsvSource({
    "naive, WALK, 8, 1000",
    "arima, AUTOREGRESSION, 150, 300",
    "arima, LEVEL, 100, 300",
    "arima, WEEKLY, 80, 300",
    "arima, YEARLY, 208, 200",
    "ets, LEVEL, 40, 200",
    "ets, TREND, 40, 200",
    "ets, GROWTH, 32, 120",
    "theta, WALK, 30, 500",
    "theta, NOISE, 60, 500",
    "auto, WALK, 20, 1500",
    "auto, NOISE, 40, 200"
  })
  void intervalsHoldTheFuture(String model, SimulatedSeries process, int length, int trials) {
    ModelOptions choice = ModelOptions.of(model).withCalendarSeasons(List.of(4, 7, 52));
    Random random = new Random(4);
    double[] shares = new double[AHEAD];
    for (int trial = 0; trial < trials; trial++) {
      double[] values = process.draw(length + AHEAD, random);
      count(
          TimeSeries.exact(Arrays.copyOf(values, length)),
          choice.withSeed(trial),
          values,
          shares,
          trials);
    }
    assertThat(List.of(shares[0], shares[AHEAD - 1]))
        .allSatisfy(
            share -> assertThat(share).isBetween(LEVEL - slack(trials), LEVEL + slack(trials)));
  }

  @Test
  void theIntervalsOfASmallNetworkHoldTheFuture() {
    Random random = new Random(4);
    double[] shares = new double[AHEAD];
    for (int trial = 0; trial < 100; trial++) {
      double[] values = SimulatedSeries.AUTOREGRESSION.draw(80 + AHEAD, random);
      ModelOptions choice = SimulatedSeries.lstm(2, 2, trial % 2 == 0 ? null : 2).withSeed(trial);
      count(TimeSeries.exact(Arrays.copyOf(values, 80)), choice, values, shares, 100);
    }
    assertThat(SeriesMath.mean(shares)).isBetween(LEVEL - slack(200), LEVEL + slack(200));
  }

  /** The interval starts at zero, and so misses on one side only. */
  @Test
  void intervalsHoldIntermittentDemand() {
    Random random = new Random(5);
    double[] shares = new double[AHEAD];
    for (int trial = 0; trial < 300; trial++) {
      double[] values = SimulatedSeries.DEMAND.draw(80 + AHEAD, random);
      count(
          TimeSeries.exact(Arrays.copyOf(values, 80)),
          ModelOptions.of("auto"),
          values,
          shares,
          300);
    }
    assertThat(SeriesMath.mean(shares)).isBetween(0.92, 0.98);
  }

  @ParameterizedTest
  @CsvSource({"arima, 0.3", "arima, 2", "theta, 2"})
  void intervalsFromASampleHoldTheTrueValue(String model, double noise) {
    assertThat(sampledCoverage(model, t -> noise)).isGreaterThan(LEVEL - slack(300));
  }

  /** The residuals alone would give an interval that covers less than two thirds of these. */
  @Test
  void aNoisyLastPeriodWidensTheInterval() {
    assertThat(sampledCoverage("naive", t -> t == 79 ? 3 : 0.1))
        .isBetween(LEVEL - slack(300), LEVEL + slack(300));
  }

  @Test
  void noiseThatTheResidualsHoldIsNotCountedAgain() {
    double[] values = SimulatedSeries.LEVEL.draw(100);
    TimeSeries sampled = new TimeSeries(values, series(100, t -> 1));
    FittedModel model = Forecaster.fit(sampled, ModelOptions.of("arima"));
    assertThat(forecast(model, 3)).isEqualTo(forecast(fit(values, "arima"), 3));
    assertThat(model.errorVariance()).isBetween(1.0, 2.5);
  }

  @Test
  void estimatesThatHappenToBeEqualAreStillUncertain() {
    TimeSeries sampled = new TimeSeries(series(10, t -> 40), series(10, t -> 4));
    FittedModel model = Forecaster.fit(sampled, ModelOptions.of("auto"));
    assertThat(model.errorVariance()).isEqualTo(4);
    assertThat(width(forecast(model, 1).get(0))).isBetween(7.3, 8.4);
  }

  private static double sampledCoverage(String model, IntToDoubleFunction deviation) {
    Random random = new Random(6);
    double[] shares = new double[AHEAD];
    for (int trial = 0; trial < 300; trial++) {
      double[] truth = SimulatedSeries.WALK.draw(80 + AHEAD, random);
      double[] deviations = series(80, deviation);
      TimeSeries sampled =
          new TimeSeries(
              series(80, t -> truth[t] + deviations[t] * random.nextGaussian()),
              SeriesMath.map(deviations, each -> each * each));
      count(sampled, ModelOptions.of(model).withSeed(trial), truth, shares, 300);
    }
    return shares[0];
  }

  private static void count(
      TimeSeries known, ModelOptions choice, double[] truth, double[] shares, int trials) {
    List<Prediction> ahead = Forecaster.fit(known, choice).forecast(AHEAD, LEVEL);
    for (int i = 0; i < AHEAD; i++) {
      shares[i] += covers(ahead.get(i), truth[known.length() + i]) ? 1.0 / trials : 0;
    }
  }

  private static double slack(int trials) {
    return 0.03 + 3.3 * Math.sqrt(LEVEL * (1 - LEVEL) / trials);
  }
}
