/**
 * Seasonal ARIMA, fitted by exact maximum likelihood with the Kalman filter. The order is given, or
 * found by Hyndman and Khandakar's stepwise search.
 */
@NullMarked
package org.ulamdb.method.forecast.arima;

import org.jspecify.annotations.NullMarked;
