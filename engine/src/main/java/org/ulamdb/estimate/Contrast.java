package org.ulamdb.estimate;

import org.ulamdb.estimate.statistics.ClampedMean;

/**
 * The mean of the difference between two keys' values of a measure in the same world. Each value is
 * first clamped, so that this can also stand for a difference of shortfalls.
 */
public record Contrast(int measure, Side minuend, Side subtrahend, ClampedMean mean) {
  /** A difference of less than this share of the values may be rounding. */
  private static final double ROUNDING = 1e-13;

  /** The difference in one world. Where rounding may hide it, it is taken to be the mean. */
  public double of(double first, double second) {
    double own = minuend.clamp(first);
    double difference = own - subtrahend.clamp(second);
    return Math.abs(difference - mean.mean()) < ROUNDING * Math.abs(own) ? mean.mean() : difference;
  }

  /** A key, and the range to which its values are clamped. */
  public record Side(GroupKey key, double floor, double cap) {
    public double clamp(double value) {
      return Math.max(floor, Math.min(cap, value));
    }
  }
}
