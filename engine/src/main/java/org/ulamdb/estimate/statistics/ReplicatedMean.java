package org.ulamdb.estimate.statistics;

import java.util.Arrays;

/**
 * How far a mean over stratified worlds may be off, as the spread between their replicates shows.
 *
 * @param skewness that of the mean
 * @param reach the distance from the mean within which a value is no surprise to the replicates
 */
record ReplicatedMean(double error, double skewness, double reach) {
  /**
   * Replicates may all have the same number of values beyond a jump, though the next would not. The
   * error is thus at least what two more values on one side would give.
   */
  static final double LEAST_JUMPS = Math.sqrt(2);

  private static final int MOST_CELLS = 1024;

  /** This leads to values that few samples have. */
  private static final double QUARTILE_STEPS = 3;

  private static final double MOST_REACH = 12;

  /**
   * Takes finite values that are not all the same. The mean is a ratio where some worlds have no
   * value, and this is the error of its linear part.
   */
  static ReplicatedMean of(
      double[] values, SampleMoments moments, byte[] replicateOf, int replicates) {
    double unit = moments.spread();
    double[] totals = new double[replicates];
    double[] extremes = new double[replicates];
    for (int i = 0; i < values.length; i++) {
      double distance = values[i] / unit - moments.mean() / unit;
      totals[replicateOf[i]] += distance;
      if (Math.abs(distance) > extremes[replicateOf[i]]) {
        extremes[replicateOf[i]] = Math.abs(distance);
      }
    }
    SampleMoments spread = SampleMoments.of(totals);
    double seen = errorOfSum(spread);
    double error = Math.max(seen, LEAST_JUMPS * largestGap(values, moments) / unit);
    double trusted = error > 0 ? seen / error : 0;

    return new ReplicatedMean(
        error / values.length * unit,
        spread.skewness() / Math.sqrt(replicates) * trusted * trusted * trusted,
        reach(extremes) * unit);
  }

  /** Extends the quartiles of the replicates' farthest values, as if the tail were a power. */
  private static double reach(double[] extremes) {
    Arrays.sort(extremes);
    double lower = extremes[extremes.length / 4];
    double upper = extremes[extremes.length * 3 / 4];
    double factor = lower > 0 ? StrictMath.pow(upper / lower, QUARTILE_STEPS) : MOST_REACH;
    return extremes[extremes.length / 2] * Math.min(factor, MOST_REACH);
  }

  /** The standard error of the sum of the replicates' totals. */
  static double errorOfSum(SampleMoments totals) {
    return totals.standardError() * (double) totals.count();
  }

  /** The greatest distance between neighbouring values, of those in different cells of a grid. */
  private static double largestGap(double[] values, SampleMoments moments) {
    int cells = Math.min(MOST_CELLS, values.length);
    double[] least = new double[cells];
    double[] most = new double[cells];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    double halfMin = moments.min() / 2;
    double density = cells / (moments.max() / 2 - halfMin);
    for (double value : values) {
      int cell = Math.min(cells - 1, (int) ((value / 2 - halfMin) * density));
      if (value < least[cell]) {
        least[cell] = value;
      }
      if (value > most[cell]) {
        most[cell] = value;
      }
    }
    double gap = 0;
    double before = moments.min();
    for (int cell = 0; cell < cells; cell++) {
      if (least[cell] <= most[cell]) {
        gap = Math.max(gap, least[cell] - before);
        before = most[cell];
      }
    }
    return gap;
  }

  /**
   * The interval around a value. The outermost cell of a variable carries much of a stratified
   * mean's error, and is skewed however many worlds there are. So Student's interval is made longer
   * on that side (Johnson, 1978).
   */
  ConfidenceInterval around(double value, double critical) {
    double shift = skewness * (2 * critical * critical + 1) / 6;
    return new ConfidenceInterval(
        value - error * (critical + Math.max(0, -shift)),
        value + error * (critical + Math.max(0, shift)));
  }
}
