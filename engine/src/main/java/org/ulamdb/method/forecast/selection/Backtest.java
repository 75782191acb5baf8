package org.ulamdb.method.forecast.selection;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.spi.UlamException;

/**
 * A rolling-origin evaluation: how well a choice of model would have forecast the end of a series.
 * The model is chosen and fitted afresh at each origin, from the periods before it. A measure that
 * is undefined is NaN.
 *
 * @param latest the outlook from the latest origin
 */
public record Backtest(Outlook latest, List<Trial> trials) implements Serializable {
  /** What rounding alone may put between a value and its forecast, relative to the series. */
  private static final double ROUNDING = 1e-10;

  /**
   * One forecast beside what happened.
   *
   * @param origin the number of periods that were known
   * @param naive the seasonal naive model's forecast
   * @param scale that model's mean absolute error of one period before the origin
   * @param slack the largest difference that is only rounding
   */
  public record Trial(
      int origin,
      int period,
      String model,
      double actual,
      Prediction prediction,
      double naive,
      double scale,
      double slack)
      implements Serializable {
    private double error() {
      return prediction.forecast() - actual;
    }

    private double relative(double error, double size) {
      return Math.abs(error) <= slack ? 0 : size > 0 ? Math.abs(error) / size : Double.NaN;
    }
  }

  /**
   * Forecasts the given number of periods from each of the latest origins that leave room for them.
   * The origins are one period apart.
   *
   * @throws UlamException of the kind INVALID_DATA if the series is too short for that
   */
  public static Backtest run(FitRequest request, int origins, int periods, double confidence) {
    TimeSeries series = request.series();
    long needed = (long) origins + periods - 1 + Forecaster.LEAST_HISTORY;
    int length = series.fromFirstValue().length();
    if (length < needed) {
      throw UlamException.invalidData(
          ("There is too little history: BACKTEST = %s with FORE_PERIOD = %s needs at least %s"
                  + " periods, not %s. Lower one of them.")
              .formatted(origins, periods, needed, length));
    }
    SortedMap<Integer, Outlook> outlooks = new TreeMap<>();
    int latest = series.length() - periods;
    for (int origin = latest - origins + 1; origin <= latest; origin++) {
      outlooks.put(origin, Outlook.of(request.before(origin).fit(), periods, confidence));
    }
    return of(series.values(), outlooks);
  }

  /** Sets the outlooks from some origins against a series. */
  public static Backtest of(double[] values, SortedMap<Integer, Outlook> outlooks) {
    double slack = ROUNDING * SeriesMath.largestMagnitude(values);
    List<Trial> trials = new ArrayList<>();
    outlooks.forEach(
        (origin, outlook) -> {
          double[] known = Arrays.copyOf(values, origin);
          double scale = naiveError(known, outlook.season());
          for (int ahead = 0; ahead < outlook.predictions().size(); ahead++) {
            int period = origin + ahead;
            trials.add(
                new Trial(
                    origin,
                    period,
                    outlook.model(),
                    values[period],
                    outlook.predictions().get(ahead),
                    naive(known, period, outlook.season()),
                    scale,
                    slack));
          }
        });
    return new Backtest(requireNonNull(outlooks.get(outlooks.lastKey())), trials);
  }

  private static double naive(double[] known, int period, int season) {
    for (int t = period - season; t >= 0; t -= season) {
      if (t < known.length && !Double.isNaN(known[t])) {
        return known[t];
      }
    }
    return SeriesMath.last(known);
  }

  private static double naiveError(double[] values, int season) {
    double error =
        SeriesMath.mean(SeriesMath.map(SeriesMath.differences(values, season), Math::abs));
    return error > 0 || season == 1 ? error : naiveError(values, 1);
  }

  /** The mean absolute error, each over the scale of its origin. */
  public double mase() {
    return mean(trial -> trial.relative(trial.error(), trial.scale));
  }

  /** The same for the seasonal naive model's forecasts. */
  public double naiveMase() {
    return mean(trial -> trial.relative(trial.naive - trial.actual, trial.scale));
  }

  /** The mean of 200 |error| / (|actual| + |forecast|), from 0 to 200. */
  public double smape() {
    return 200
        * mean(
            trial ->
                trial.relative(
                    trial.error(), Math.abs(trial.actual) + Math.abs(trial.prediction.forecast())));
  }

  /** The share of the actual values that lay in their intervals. */
  public double coverage() {
    return mean(
        trial ->
            trial.actual >= trial.prediction.low() - trial.slack
                    && trial.actual <= trial.prediction.high() + trial.slack
                ? 1
                : 0);
  }

  /** The sum of the absolute errors over that of the absolute actual values. */
  public double wape() {
    return ratio(mean(trial -> Math.abs(trial.error())), mean(trial -> Math.abs(trial.actual)));
  }

  /**
   * The sum of the errors over that of the actual values. It is positive if forecasts are too high.
   */
  public double bias() {
    return ratio(mean(Trial::error), Math.abs(mean(Trial::actual)));
  }

  private static double ratio(double part, double whole) {
    return whole == 0 ? Double.NaN : part / whole;
  }

  private double mean(ToDoubleFunction<Trial> figure) {
    return trials.stream()
        .filter(trial -> !Double.isNaN(trial.error()))
        .mapToDouble(figure)
        .average()
        .orElse(Double.NaN);
  }
}
