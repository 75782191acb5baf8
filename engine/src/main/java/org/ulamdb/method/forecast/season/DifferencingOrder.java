package org.ulamdb.method.forecast.season;

import java.util.Arrays;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;

/**
 * Chooses the orders of differencing that make a series stationary, by unit-root tests and the
 * strength of its season.
 */
public final class DifferencingOrder {
  /** The 5% point of the KPSS statistic for stationarity around a level. */
  private static final double KPSS_LIMIT = 0.463;

  /** About the lower quartile of n(ρ − 1) for a random walk of n steps. */
  private static final double DICKEY_FULLER_LIMIT = -7;

  /** The share of the detrended variance above which R's forecast differences a season. */
  private static final double STRONG_SEASON = 0.64;

  private static final int LEAST_LEFT = 4;

  private DifferencingOrder() {}

  public static boolean hasStrongSeason(TrainingSeries training) {
    return hasStrongSeason(training, 0.1);
  }

  public static boolean hasStrongSeason(TrainingSeries training, double significance) {
    return training.showsSeason()
        && ClassicalDecomposition.strength(training) > STRONG_SEASON
        && new SeasonalityAnova(training.values()).pValue(training.season()) < significance;
  }

  /** The number of ordinary differences, for a series without gaps. */
  public static int count(double[] values, int most) {
    double[] current = values;
    int count = 0;
    while (count < most
        && current.length > LEAST_LEFT
        && !SeriesMath.areConstant(current, values)) {
      double[] next = SeriesMath.differences(current, 1);
      boolean hasUnitRoot = kpss(current) > KPSS_LIMIT || (count == 0 && mayHaveUnitRoot(current));
      if (!hasUnitRoot && !SeriesMath.areConstant(next, values)) {
        break;
      }
      current = next;
      count++;
    }
    return count;
  }

  /**
   * The KPSS test misses half of all short random walks, and intervals that then stay near the mean
   * are far too narrow. So Dickey and Fuller's test must speak against a random walk, too.
   */
  private static boolean mayHaveUnitRoot(double[] values) {
    double[] before = Arrays.copyOf(values, values.length - 1);
    double mean = SeriesMath.mean(before);
    double[] centred = SeriesMath.map(before, value -> value - mean);
    double pull =
        SeriesMath.dot(centred, SeriesMath.differences(values, 1))
            / SeriesMath.sumOfSquares(centred);
    return centred.length * pull > DICKEY_FULLER_LIMIT;
  }

  /** Kwiatkowski, Phillips, Schmidt and Shin's statistic, with Bartlett's long-run variance. */
  private static double kpss(double[] values) {
    int length = values.length;
    double mean = SeriesMath.mean(values);
    double[] centred = SeriesMath.map(values, value -> value - mean);
    double sum = 0;
    double squaredSums = 0;
    for (double value : centred) {
      sum += value;
      squaredSums += sum * sum;
    }
    int lags = (int) (3 * Math.sqrt(length) / 13);
    double longRun = SeriesMath.sumOfSquares(centred);
    for (int lag = 1; lag <= lags; lag++) {
      longRun += 2 * (1 - lag / (lags + 1.0)) * SeriesMath.laggedProducts(centred, lag);
    }
    return squaredSums / length / longRun;
  }
}
