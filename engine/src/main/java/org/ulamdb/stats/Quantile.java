package org.ulamdb.stats;

import org.jspecify.annotations.Nullable;

/**
 * An estimated quantile.
 *
 * @param value the least value with at least the share {@code level} of the sample at or below it
 * @param low the interval's lower end; null if the sample is too small to bound that side
 * @param high its upper end, likewise
 * @param shortfall the mean of the top 1 − level of the sample; of the bottom level, under 0.5
 */
public record Quantile(
    double level, double value, @Nullable Double low, @Nullable Double high, double shortfall) {}
