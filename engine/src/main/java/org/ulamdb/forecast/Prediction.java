package org.ulamdb.forecast;

/** The forecast of one period, with a prediction interval that holds it. */
public record Prediction(double forecast, double low, double high) {}
