package org.ulamdb.method.forecast.season;

import java.util.Arrays;
import org.ulamdb.method.forecast.model.GapInterpolation;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;

/** The classical decomposition of a series of at least two seasons into trend and season. */
public final class ClassicalDecomposition {
  /** How many seasons on each side shape the pattern that {@link #strength} allows to drift. */
  private static final int NEAR_SEASONS = 4;

  private ClassicalDecomposition() {}

  /** The season as factors if the series is positive, and otherwise as terms. */
  public static SeasonalPattern pattern(TrainingSeries training) {
    return pattern(training, SeriesMath.arePositive(training.values()));
  }

  public static SeasonalPattern pattern(TrainingSeries training, boolean multiplicative) {
    int season = training.season();
    double[] effects = SeriesMath.phaseMeans(detrended(training, multiplicative), season);
    double mean = SeriesMath.mean(effects);
    return new SeasonalPattern(
        SeasonalCycle.of(season),
        SeriesMath.map(effects, effect -> multiplicative ? effect / mean : effect - mean),
        multiplicative,
        season - 1);
  }

  /** The share of the detrended variance that a slowly changing pattern explains. */
  static double strength(TrainingSeries training) {
    int season = training.season();
    double[] detrended = detrended(training, false);
    double[] rest = new double[detrended.length];
    for (int t = 0; t < rest.length; t++) {
      double sum = 0;
      int count = 0;
      for (int near = t - NEAR_SEASONS * season;
          near <= t + NEAR_SEASONS * season;
          near += season) {
        if (near >= 0 && near < rest.length && !Double.isNaN(detrended[near])) {
          sum += detrended[near];
          count++;
        }
      }
      rest[t] = detrended[t] - sum / count;
    }
    return 1 - SeriesMath.variance(rest) / SeriesMath.variance(detrended);
  }

  /** Against the centred moving average of one season, so half a season at each end is NaN. */
  private static double[] detrended(TrainingSeries training, boolean multiplicative) {
    int season = training.season();
    double[] values = GapInterpolation.filled(training.values(), season);
    if (multiplicative && !SeriesMath.arePositive(values)) {
      values = GapInterpolation.filled(training.values(), 1);
    }
    double[] trend = trend(values, season);
    double[] detrended = new double[values.length];
    Arrays.fill(detrended, Double.NaN);
    for (int t = season / 2; t + season / 2 < values.length; t++) {
      detrended[t] = multiplicative ? values[t] / trend[t] : values[t] - trend[t];
    }
    return detrended;
  }

  /**
   * The centred moving average of one season, of a series without gaps. Its mean slope carries it
   * on to the ends.
   */
  static double[] trend(double[] values, int season) {
    int half = season / 2;
    int last = values.length - 1 - half;
    double[] trend = new double[values.length];
    // Sums from the first value, which keeps them small and their differences exact enough.
    double[] sums = new double[values.length + 1];
    for (int t = 0; t < values.length; t++) {
      sums[t + 1] = sums[t] + (values[t] - values[0]);
    }
    for (int t = half; t <= last; t++) {
      double early = sums[t - half + season] - sums[t - half];
      double late = sums[t + half + 1] - sums[t + half + 1 - season];
      trend[t] = values[0] + (early + late) / (2 * season);
    }
    double slope = (trend[last] - trend[half]) / (last - half);
    for (int distance = 1; distance <= half; distance++) {
      trend[half - distance] = trend[half] - slope * distance;
      trend[last + distance] = trend[last] + slope * distance;
    }
    return trend;
  }
}
