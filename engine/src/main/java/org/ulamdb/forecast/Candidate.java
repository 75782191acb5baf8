package org.ulamdb.forecast;

/**
 * A model that may take part in a blend.
 *
 * @param misfit the mean squared error of one period that its history lets us expect
 */
record Candidate(Model model, double misfit) {}
