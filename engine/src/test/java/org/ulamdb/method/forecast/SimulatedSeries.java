package org.ulamdb.method.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ulamdb.method.forecast.model.ArimaOrder;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Forecaster;
import org.ulamdb.method.forecast.selection.Prediction;

/** Processes with known laws, and the shorthands of this package's tests. */
public enum SimulatedSeries {
  NOISE,
  AUTOREGRESSION,
  WALK,
  /** A random walk seen through noise. */
  LEVEL,
  TREND,
  /** A line, a fixed season of 7 and noise. */
  WEEKLY,
  /** Growth, a season of 4 and noise, all as factors. */
  GROWTH,
  /** A fixed season of 52 and an autoregression. */
  YEARLY,
  DEMAND;

  public double[] draw(int length, Random random) {
    double[] values = new double[length];
    double memory = 0;
    for (int t = 0; t < length; t++) {
      double noise = random.nextGaussian();
      memory =
          (this == AUTOREGRESSION || this == YEARLY ? 0.6 : 1) * memory + random.nextGaussian();
      values[t] =
          switch (this) {
            case NOISE -> 50 + noise;
            case AUTOREGRESSION, WALK -> memory;
            case LEVEL -> 50 + memory / 2 + noise;
            case TREND -> t / 2.0 + noise;
            case WEEKLY -> 50 + t / 10.0 + 4 * wave(t, 7) + noise;
            case GROWTH ->
                100 * StrictMath.exp(t / 100.0 + memory / 50 + wave(t, 4) / 4 + noise / 30);
            case YEARLY -> 50 + 5 * wave(t, 52) + memory;
            case DEMAND -> random.nextInt(4) == 0 ? 10 * StrictMath.exp(noise / 2) : 0;
          };
    }
    return values;
  }

  public double[] draw(int length) {
    return draw(length, new Random(1));
  }

  public static double wave(int t, int season) {
    return StrictMath.sin(2 * Math.PI * t / season);
  }

  public static double[] series(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    Arrays.setAll(values, value);
    return values;
  }

  public static ModelOptions arima(ArimaOrder order, ArimaOrder seasonal, Integer season) {
    return new ModelOptions(
        null,
        season == null ? List.of() : List.of((double) season),
        List.of(),
        order,
        seasonal,
        null,
        null,
        null,
        0);
  }

  public static ModelOptions lstm(Integer lags, Integer units, Integer mixtures) {
    return new ModelOptions("lstm", List.of(), List.of(), null, null, lags, units, mixtures, 0);
  }

  public static FittedModel fit(double[] values, ModelOptions choice) {
    return Forecaster.fit(TimeSeries.exact(values), choice);
  }

  public static FittedModel fit(double[] values, String model) {
    return fit(values, ModelOptions.of(model));
  }

  public static List<Prediction> forecast(FittedModel model, int periods) {
    return model.forecast(periods, 0.95);
  }

  public static double width(Prediction prediction) {
    return prediction.high() - prediction.low();
  }

  static boolean covers(Prediction prediction, double value) {
    return prediction.low() <= value && value <= prediction.high();
  }
}
