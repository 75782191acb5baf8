package org.ulamdb.method.forecast.selection;

import java.io.Serializable;

/**
 * The forecast of one period, with a prediction interval that holds it. All are NaN for a period
 * without a value.
 */
public record Prediction(double forecast, double low, double high) implements Serializable {}
