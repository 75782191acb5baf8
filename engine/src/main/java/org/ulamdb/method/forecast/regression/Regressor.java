package org.ulamdb.method.forecast.regression;

import java.io.Serializable;

/**
 * A variable that helps to explain a series, for its past and its future.
 *
 * @param event whether it counts the times that something happens, and so is 0 where not given
 * @param values for each period from the series' first; NaN for a number that is missing
 */
public record Regressor(String name, boolean event, double[] values) implements Serializable {
  double at(int period) {
    return period < values.length ? values[period] : event ? 0 : Double.NaN;
  }
}
