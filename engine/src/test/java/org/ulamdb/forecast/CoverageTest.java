package org.ulamdb.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ulamdb.forecast.Simulated.NEVER_CANCELLED;
import static org.ulamdb.forecast.Simulated.covers;
import static org.ulamdb.forecast.Simulated.fit;
import static org.ulamdb.forecast.Simulated.forecast;
import static org.ulamdb.forecast.Simulated.series;
import static org.ulamdb.forecast.Simulated.width;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How often a 90% interval holds the true future value, over series from known processes. A model
 * that is chosen from the data is allowed 3 points of bias, and the count 3.3 standard errors, so
 * that each bound raises a false alarm less than once in 1,000.
 */
class CoverageTest {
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
  void intervalsHoldTheFuture(String model, Simulated process, int length, int trials) {
    ModelChoice choice = ModelChoice.of(model).withCalendarSeasons(List.of(4, 7, 52));
    Random random = new Random(4);
    double[] shares = new double[AHEAD];
    for (int trial = 0; trial < trials; trial++) {
      double[] values = process.draw(length + AHEAD, random);
      count(
          Series.exact(Arrays.copyOf(values, length)),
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
      double[] values = Simulated.AUTOREGRESSION.draw(80 + AHEAD, random);
      ModelChoice choice = Simulated.lstm(2, 2, trial % 2 == 0 ? null : 2).withSeed(trial);
      count(Series.exact(Arrays.copyOf(values, 80)), choice, values, shares, 100);
    }
    assertThat(Values.mean(shares)).isBetween(LEVEL - slack(200), LEVEL + slack(200));
  }

  /** The interval starts at zero, and so misses on one side only. */
  @Test
  void intervalsHoldIntermittentDemand() {
    Random random = new Random(5);
    double[] shares = new double[AHEAD];
    for (int trial = 0; trial < 300; trial++) {
      double[] values = Simulated.DEMAND.draw(80 + AHEAD, random);
      count(Series.exact(Arrays.copyOf(values, 80)), ModelChoice.of("auto"), values, shares, 300);
    }
    assertThat(Values.mean(shares)).isBetween(0.92, 0.98);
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
    double[] values = Simulated.LEVEL.draw(100);
    Series sampled = new Series(values, series(100, t -> 1));
    FittedModel model = Forecaster.fit(sampled, ModelChoice.of("arima"), NEVER_CANCELLED);
    assertThat(forecast(model, 3)).isEqualTo(forecast(fit(values, "arima"), 3));
    assertThat(model.errorVariance()).isBetween(1.0, 2.5);
  }

  @Test
  void estimatesThatHappenToBeEqualAreStillUncertain() {
    Series sampled = new Series(series(10, t -> 40), series(10, t -> 4));
    FittedModel model = Forecaster.fit(sampled, ModelChoice.of("auto"), NEVER_CANCELLED);
    assertThat(model.errorVariance()).isEqualTo(4);
    assertThat(width(forecast(model, 1).get(0))).isBetween(7.3, 8.4);
  }

  private static double sampledCoverage(String model, IntToDoubleFunction deviation) {
    Random random = new Random(6);
    double[] shares = new double[AHEAD];
    for (int trial = 0; trial < 300; trial++) {
      double[] truth = Simulated.WALK.draw(80 + AHEAD, random);
      double[] deviations = series(80, deviation);
      Series sampled =
          new Series(
              series(80, t -> truth[t] + deviations[t] * random.nextGaussian()),
              Values.map(deviations, each -> each * each));
      count(sampled, ModelChoice.of(model).withSeed(trial), truth, shares, 300);
    }
    return shares[0];
  }

  private static void count(
      Series known, ModelChoice choice, double[] truth, double[] shares, int trials) {
    List<Prediction> ahead =
        Forecaster.fit(known, choice, NEVER_CANCELLED).forecast(AHEAD, LEVEL, NEVER_CANCELLED);
    for (int i = 0; i < AHEAD; i++) {
      shares[i] += covers(ahead.get(i), truth[known.length() + i]) ? 1.0 / trials : 0;
    }
  }

  private static double slack(int trials) {
    return 0.03 + 3.3 * Math.sqrt(LEVEL * (1 - LEVEL) / trials);
  }
}
