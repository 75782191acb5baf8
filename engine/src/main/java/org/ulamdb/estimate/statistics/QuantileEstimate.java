package org.ulamdb.estimate.statistics;

/**
 * An estimated quantile and the expected shortfall beyond it, each with its confidence interval.
 *
 * @param value the least value with at least the share {@code level} of the sample at or below it
 * @param shortfall the mean of the top 1 − level of the sample; of the bottom level, under 0.5
 */
public record QuantileEstimate(
    double level,
    double value,
    ConfidenceInterval interval,
    double shortfall,
    ConfidenceInterval shortfallInterval) {}
