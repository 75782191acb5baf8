/**
 * Time-series models on arrays. {@link org.ulamdb.forecast.Forecaster} fits one to a series, and
 * the {@link org.ulamdb.forecast.FittedModel} gives both prediction intervals and simulated paths
 * of one and the same distribution. Fits and paths have the same bits on every machine.
 */
@NullMarked
package org.ulamdb.forecast;

import org.jspecify.annotations.NullMarked;
