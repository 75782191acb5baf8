package org.ulamdb.stats;

/** A confidence interval. An end that the sample cannot bound is infinite. */
public record Interval(double low, double high) {
  public static final Interval UNBOUNDED =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The interval of the figure with its sign turned. */
  public Interval negated() {
    return new Interval(0.0 - high, 0.0 - low);
  }
}
