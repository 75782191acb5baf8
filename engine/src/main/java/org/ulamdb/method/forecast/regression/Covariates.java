package org.ulamdb.method.forecast.regression;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.method.forecast.calendar.SeriesCalendar;

/**
 * What is known about a series' periods in advance.
 *
 * @param holidays the code of a {@link PublicHolidays}
 * @param group how an error names the series, as in {@code sku = 'a'}; empty if there are no others
 */
public record Covariates(
    SeriesCalendar calendar, List<Regressor> regressors, @Nullable String holidays, String group)
    implements Serializable {
  public static final Covariates NONE = new Covariates(SeriesCalendar.plain(), List.of(), null, "");
}
