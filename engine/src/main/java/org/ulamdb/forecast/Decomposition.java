package org.ulamdb.forecast;

import java.util.Arrays;

/** The classical decomposition of a series of at least two seasons into trend and season. */
final class Decomposition {
  /** How many seasons on each side shape the pattern that {@link #strength} allows to drift. */
  private static final int NEAR_SEASONS = 4;

  private Decomposition() {}

  /** The season as factors if the series is positive, and otherwise as terms. */
  static SeasonalPattern pattern(Training training) {
    return pattern(training, Values.arePositive(training.values()));
  }

  static SeasonalPattern pattern(Training training, boolean multiplicative) {
    int season = training.season();
    double[] effects = Values.phaseMeans(detrended(training, multiplicative), season);
    double mean = Values.mean(effects);
    return new SeasonalPattern(
        Values.map(effects, effect -> multiplicative ? effect / mean : effect - mean),
        multiplicative,
        season - 1);
  }

  /** The share of the detrended variance that a slowly changing pattern explains. */
  static double strength(Training training) {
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
    return 1 - Values.variance(rest) / Values.variance(detrended);
  }

  /** Against the centred moving average of one season, so half a season at each end is NaN. */
  private static double[] detrended(Training training, boolean multiplicative) {
    int season = training.season();
    double[] values = Gaps.filled(training.values(), season);
    if (multiplicative && !Values.arePositive(values)) {
      values = Gaps.filled(training.values(), 1);
    }
    int half = season / 2;
    double[] detrended = new double[values.length];
    Arrays.fill(detrended, Double.NaN);
    for (int t = half; t + half < values.length; t++) {
      double sum = season % 2 == 0 ? -(values[t - half] + values[t + half]) / 2 : 0;
      for (int near = t - half; near <= t + half; near++) {
        sum += values[near];
      }
      detrended[t] = multiplicative ? values[t] / (sum / season) : values[t] - sum / season;
    }
    return detrended;
  }
}
