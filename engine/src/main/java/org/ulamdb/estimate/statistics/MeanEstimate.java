package org.ulamdb.estimate.statistics;

/**
 * An estimated mean, with its standard error and confidence interval.
 *
 * @param dominated whether so few independent draws carry the variance that the interval is unsafe
 */
public record MeanEstimate(
    double value, double error, double low, double high, boolean dominated) {}
