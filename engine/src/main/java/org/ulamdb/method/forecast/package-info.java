/**
 * FORECAST: gathers the rows of a relation into a time series for each group, fits a model to each,
 * and gives forecasts with prediction intervals, or the models as a stochastic process. The models,
 * in the packages below, work on arrays and know nothing of SQL. Fits and paths have the same bits
 * on every machine.
 */
@NullMarked
package org.ulamdb.method.forecast;

import org.jspecify.annotations.NullMarked;
