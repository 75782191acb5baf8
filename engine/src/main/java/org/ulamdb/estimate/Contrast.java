package org.ulamdb.estimate;

import org.ulamdb.estimate.statistics.ClampedMean;

/**
 * The mean of the difference between two keys' values of a measure in the same world. Each value is
 * first clamped, so that this can also stand for a difference of shortfalls.
 */
public record Contrast(int measure, Side minuend, Side subtrahend, ClampedMean mean) {
  /** A key, and the range to which its values are clamped. */
  public record Side(GroupKey key, double floor, double cap) {
    public double clamp(double value) {
      return Math.max(floor, Math.min(cap, value));
    }
  }
}
