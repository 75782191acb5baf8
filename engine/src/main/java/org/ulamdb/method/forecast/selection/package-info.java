/**
 * Chooses a model for a series, fits it, and measures the choice by a backtest. {@link
 * org.ulamdb.method.forecast.selection.Forecaster} is the way in. The {@link
 * org.ulamdb.method.forecast.selection.FittedModel} gives prediction intervals and simulated paths
 * of one and the same distribution.
 */
@NullMarked
package org.ulamdb.method.forecast.selection;

import org.jspecify.annotations.NullMarked;
