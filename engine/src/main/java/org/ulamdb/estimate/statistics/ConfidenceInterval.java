package org.ulamdb.estimate.statistics;

/** A confidence interval. An end that the sample cannot bound is infinite. */
public record ConfidenceInterval(double low, double high) {
  public static final ConfidenceInterval UNBOUNDED =
      new ConfidenceInterval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The interval of the figure with its sign turned. */
  public ConfidenceInterval negated() {
    return new ConfidenceInterval(0.0 - high, 0.0 - low);
  }
}
