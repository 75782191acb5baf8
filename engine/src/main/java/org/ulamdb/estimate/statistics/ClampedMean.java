package org.ulamdb.estimate.statistics;

/**
 * The sample mean of a measure's values, each clamped to a range. With no bounds it is the mean,
 * and with one at a quantile it gives the expected shortfall.
 *
 * @param deviation the standard deviation of the clamped values
 * @param reach the distance from the mean within which a value is nothing unusual
 * @param count the number of values
 * @param presence the share of the worlds that have one
 */
public record ClampedMean(
    double floor,
    double cap,
    double mean,
    double deviation,
    double reach,
    long count,
    double presence) {

  /** An exponential tail has 0.03% of its values beyond this many times its scale. */
  private static final double SCALES = 8;

  /** Less than this share of a value may be rounding. */
  private static final double ROUNDING = 1e-9;

  public ClampedMean {
    reach = Math.max(reach, ROUNDING * Math.abs(mean));
  }

  public static ClampedMean of(double mean, double deviation, long count, double presence) {
    return new ClampedMean(
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        mean,
        deviation,
        SCALES * deviation,
        count,
        presence);
  }

  /**
   * The mean behind a shortfall.
   *
   * @param share of the values that are in the tail
   * @param excess the shortfall less the quantile
   * @param meanSquare that of the same difference, over the tail's values
   */
  public static ClampedMean ofTail(
      boolean upper,
      double quantile,
      double share,
      double excess,
      double meanSquare,
      long count,
      double presence) {
    double shift = share * excess;
    return new ClampedMean(
        upper ? quantile : Double.NEGATIVE_INFINITY,
        upper ? Double.POSITIVE_INFINITY : quantile,
        quantile + shift,
        Math.sqrt(Math.max(0, share * meanSquare - shift * shift)),
        SCALES * Math.abs(excess),
        count,
        presence);
  }

  public double clamp(double value) {
    return Math.max(floor, Math.min(cap, value));
  }

  /** Where unusual values begin on one side. */
  public double edge(boolean above) {
    return above ? mean + reach : mean - reach;
  }

  /** Whether far values on one side move it. */
  public boolean isOpen(boolean above) {
    return Double.isInfinite(above ? cap : floor);
  }

  public double standardError() {
    return deviation / Math.sqrt((double) count);
  }
}
