package org.ulamdb.method.forecast;

import org.jspecify.annotations.Nullable;
import org.ulamdb.method.forecast.calendar.TimeSpan;
import org.ulamdb.method.forecast.calendar.TimeStep;
import org.ulamdb.method.forecast.model.ModelOptions;

/**
 * What a FORECAST asks for, apart from its rows.
 *
 * @param aggregate as it was written
 * @param average whether that is AVG, and not SUM or COUNT
 * @param bounds the first and the last time, as vectors hold them
 * @param periods how many to forecast
 * @param backtest the number of origins, or 0 for a forecast
 * @param sampleOnly whether the table is not to be used instead of a sample that is too noisy
 */
public record ForecastOptions(
    String aggregate,
    boolean average,
    @Nullable TimeStep step,
    @Nullable TimeSpan bounds,
    ModelOptions model,
    int periods,
    boolean history,
    int backtest,
    boolean sampleOnly) {}
