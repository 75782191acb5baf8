/**
 * Tests a series for seasonality and for unit roots, and finds its seasonal periods. A seasonal
 * pattern can be taken out before a model is fitted, and put back into its forecasts.
 */
@NullMarked
package org.ulamdb.method.forecast.season;

import org.jspecify.annotations.NullMarked;
