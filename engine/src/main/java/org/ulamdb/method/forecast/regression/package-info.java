/**
 * Regression with time-series errors: the effects of regressors, holidays and days of the calendar
 * are estimated, taken out of a series before its model is fitted, and put back into the forecasts
 * and paths. {@link org.ulamdb.method.forecast.regression.EffectRegression} is the way in.
 */
@NullMarked
package org.ulamdb.method.forecast.regression;

import org.jspecify.annotations.NullMarked;
