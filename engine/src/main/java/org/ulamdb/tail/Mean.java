package org.ulamdb.tail;

/**
 * A mean in a tail, with its standard error and its interval.
 *
 * @param dominated whether one or two families carry the variance
 */
public record Mean(double value, double error, double low, double high, boolean dominated) {}
