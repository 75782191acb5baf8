package org.ulamdb.method.forecast.selection;

import java.io.Serializable;
import java.util.List;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.spi.UlamException;

/**
 * A rolling-origin evaluation: how well a choice of model would have forecast the end of a series.
 * The model is chosen and fitted afresh at each origin, from the periods before it. A measure that
 * is undefined is NaN.
 *
 * @param model the name of the model at the latest origin
 * @param mase the mean absolute error, each over the seasonal naive model's mean absolute error of
 *     one period in the history before its origin
 * @param smape the mean of 200 |error| / (|actual| + |forecast|), from 0 to 200
 * @param coverage the share of the actual values that lay in their intervals
 */
public record Backtest(String model, double mase, double smape, double coverage)
    implements Serializable {
  /** What rounding alone may put between a value and its forecast, relative to the series. */
  private static final double ROUNDING = 1e-10;

  /**
   * Forecasts the given number of periods from each of the latest origins that leave room for them.
   * The origins are one period apart.
   *
   * @throws UlamException of the kind INVALID_DATA if the series is too short for that
   */
  public static Backtest run(
      TimeSeries history, ModelOptions choice, int origins, int periods, double confidence) {
    TimeSeries series = history.fromFirstValue();
    long needed = (long) origins + periods - 1 + Forecaster.LEAST_HISTORY;
    if (series.length() < needed) {
      throw UlamException.invalidData(
          ("There is too little history: BACKTEST = %s with FORE_PERIOD = %s needs at least %s"
                  + " periods, not %s. Lower one of them.")
              .formatted(origins, periods, needed, series.length()));
    }
    Totals totals = new Totals(ROUNDING * SeriesMath.largestMagnitude(series.values()));
    String name = "";
    int latest = series.length() - periods;
    for (int origin = latest - origins + 1; origin <= latest; origin++) {
      TimeSeries known = series.slice(0, origin);
      FittedModel model = Forecaster.fit(known, choice);
      double naiveError = naiveError(known.values(), model.season());
      List<Prediction> predictions = model.forecast(periods, confidence);
      for (int ahead = 0; ahead < periods; ahead++) {
        totals.add(series.values()[origin + ahead], predictions.get(ahead), naiveError);
      }
      name = model.name();
    }
    return totals.result(name);
  }

  private static double naiveError(double[] values, int season) {
    double error =
        SeriesMath.mean(SeriesMath.map(SeriesMath.differences(values, season), Math::abs));
    return error > 0 || season == 1 ? error : naiveError(values, 1);
  }

  private static final class Totals {
    private final double slack;
    private int count;
    private double scaled;
    private double relative;
    private double covered;

    Totals(double slack) {
      this.slack = slack;
    }

    void add(double actual, Prediction prediction, double naiveError) {
      if (Double.isNaN(actual)) {
        return;
      }
      count++;
      covered += actual >= prediction.low() - slack && actual <= prediction.high() + slack ? 1 : 0;
      double error = Math.abs(actual - prediction.forecast());
      if (error > slack) {
        scaled += naiveError > 0 ? error / naiveError : Double.NaN;
        relative += 200 * (error / (Math.abs(actual) + Math.abs(prediction.forecast())));
      }
    }

    Backtest result(String model) {
      return new Backtest(model, scaled / count, relative / count, covered / count);
    }
  }
}
