package org.ulamdb.method.forecast;

import org.jspecify.annotations.Nullable;
import org.ulamdb.method.forecast.calendar.TimeOptions;
import org.ulamdb.method.forecast.model.ModelOptions;
import org.ulamdb.method.forecast.model.SeriesBounds;

/**
 * What a FORECAST asks for, apart from its rows.
 *
 * @param aggregate as it was written
 * @param alias for the column of the forecast or of the paths' values
 * @param average whether the aggregate is AVG, and not SUM or COUNT
 * @param periods how many to forecast
 * @param backtest the number of origins, or 0 for a forecast
 * @param sampleOnly whether the table is not to be used instead of a sample that is too noisy
 */
public record ForecastOptions(
    String aggregate,
    @Nullable String alias,
    boolean average,
    TimeOptions time,
    @Nullable Origin origin,
    ModelOptions model,
    SeriesBounds bounds,
    @Nullable String holidays,
    int periods,
    ResultForm form,
    int backtest,
    boolean sampleOnly) {
  /** Where the groups' histories end. */
  public enum Origin {
    COMMON,
    OWN
  }

  /** What the result's rows are. */
  public enum ResultForm {
    FORECAST,
    WITH_HISTORY,
    SCORES,
    TRIALS,
    /** The steps of the paths that make up each group and period. */
    PATHS
  }
}
