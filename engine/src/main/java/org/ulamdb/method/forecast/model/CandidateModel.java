package org.ulamdb.method.forecast.model;

/**
 * A fitted model with its expected error, by which it may be left out of a {@code ModelAverage}.
 *
 * @param meanSquaredError the expected mean squared error of a forecast of one period
 */
public record CandidateModel(SeriesModel model, double meanSquaredError) {}
