package org.ulamdb.forecast;

import java.util.Arrays;

/**
 * Imputes missing values by interpolation, for tests and starting values that need a complete
 * series.
 */
final class Gaps {
  private Gaps() {}

  /** Interpolates along straight lines, to which the season's usual pattern is added. */
  static double[] filled(double[] values, int season) {
    if (Values.count(values) == values.length) {
      return values;
    }
    double[] pattern =
        Values.count(values) >= 2 * season && Values.coverSeason(values, season)
            ? Values.phaseMeans(Values.detrended(values), season)
            : new double[1];
    double[] filled = new double[values.length];
    Arrays.setAll(filled, t -> values[t] - pattern[t % pattern.length]);
    interpolate(filled);
    Arrays.setAll(
        filled, t -> Double.isNaN(values[t]) ? filled[t] + pattern[t % pattern.length] : values[t]);
    return filled;
  }

  /** The first and the last value must be there. */
  private static void interpolate(double[] values) {
    int before = 0;
    for (int after = 1; after < values.length; after++) {
      if (!Double.isNaN(values[after])) {
        double slope = (values[after] - values[before]) / (after - before);
        for (int t = before + 1; t < after; t++) {
          values[t] = values[before] + slope * (t - before);
        }
        before = after;
      }
    }
  }
}
