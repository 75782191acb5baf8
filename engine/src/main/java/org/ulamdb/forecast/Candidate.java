package org.ulamdb.forecast;

/**
 * A fitted model with its expected error, by which it may be left out of a {@link Blend}.
 *
 * @param meanSquaredError the expected mean squared error of a forecast of one period
 */
record Candidate(Model model, double meanSquaredError) {}
