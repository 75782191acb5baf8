package org.ulamdb.estimate.comparison;

/**
 * The figure of a measure whose differences COMPARE estimates.
 *
 * @param level that of a quantile, or of the quantile at which a shortfall begins
 */
public record ComparedStatistic(Kind kind, double level) {
  public static final ComparedStatistic MEAN = new ComparedStatistic(Kind.MEAN, Double.NaN);

  /** The values of the option STATISTIC. */
  public enum Kind {
    MEAN,
    QUANTILE,
    SHORTFALL
  }
}
