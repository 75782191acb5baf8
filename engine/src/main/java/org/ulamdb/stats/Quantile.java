package org.ulamdb.stats;

/**
 * An estimated quantile and the expected shortfall beyond it, each with its confidence interval.
 *
 * @param value the least value with at least the share {@code level} of the sample at or below it
 * @param shortfall the mean of the top 1 − level of the sample; of the bottom level, under 0.5
 */
public record Quantile(
    double level, double value, Interval interval, double shortfall, Interval shortfallInterval) {}
