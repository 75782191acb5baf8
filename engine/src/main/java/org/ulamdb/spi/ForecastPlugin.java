package org.ulamdb.spi;

/**
 * A user's forecasting model, which the service loader finds and {@code MODEL = 'name'} chooses.
 * One instance serves all threads at once, as does each model that it returns.
 */
public interface ForecastPlugin {
  /** The name for {@code MODEL} and for the column {@code model}. Its case does not matter. */
  String name();

  /**
   * Fits one series.
   *
   * @param values one for each period, oldest first, and NaN where one is missing
   * @param season the periods in a season, as given or inferred; 1 if there is none
   * @throws IllegalArgumentException to refuse the series; the user sees its message
   */
  Model fit(double[] values, int season);

  /** A fitted model. Its prediction intervals are quantiles of the paths that it simulates. */
  interface Model {
    /** The point forecasts of the next periods. */
    double[] forecast(int periods);

    /** All that a path must remember, as it is at the end of the history. */
    double[] start();

    /**
     * Moves a path's state on by one period, in place, and returns that period's value. Both must
     * depend only on the state and the random source.
     */
    double step(double[] state, RandomSource random);
  }
}
