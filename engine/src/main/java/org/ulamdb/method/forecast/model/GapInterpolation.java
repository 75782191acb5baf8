package org.ulamdb.method.forecast.model;

import java.util.Arrays;

/**
 * Imputes missing values by interpolation, for tests and starting values that need a complete
 * series.
 */
public final class GapInterpolation {
  private GapInterpolation() {}

  /** Interpolates along straight lines, to which the season's usual pattern is added. */
  public static double[] filled(double[] values, int season) {
    if (SeriesMath.count(values) == values.length) {
      return values;
    }
    double[] pattern =
        SeriesMath.count(values) >= 2 * season && SeriesMath.coverSeason(values, season)
            ? SeriesMath.phaseMeans(SeriesMath.detrended(values), season)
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
