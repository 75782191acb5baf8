package org.ulamdb.method.forecast.season;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.FDistribution;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.random.ReproducibleMath;

/**
 * An F test for seasonality, by an analysis of variance over the periods of a season. A straight
 * line and an autoregression of order 1 are taken out first, so that neither a trend nor a random
 * walk passes for a season.
 */
final class SeasonalityAnova {
  /** A smaller share of the variance is rounding, and leaves all seasons that reach it equal. */
  private static final double LEAST_UNEXPLAINED = 1e-12;

  /** An autoregression nearer to -1 would hide a season of two periods. */
  private static final double LEAST_AUTOCORRELATION = -0.7;

  private final double[] whitened;
  private final int count;
  private final double squares;

  SeasonalityAnova(double[] values) {
    double[] rest = SeriesMath.detrended(values);
    double autocorrelation =
        Math.max(
            LEAST_AUTOCORRELATION,
            SeriesMath.laggedProducts(rest, 1) / SeriesMath.laggedProducts(rest, 0));
    double[] errors = new double[rest.length];
    Arrays.setAll(
        errors,
        t ->
            t > 0 && !Double.isNaN(rest[t - 1])
                ? rest[t] - autocorrelation * rest[t - 1]
                : rest[t] * Math.sqrt(1 - autocorrelation * autocorrelation));
    double mean = SeriesMath.mean(errors);
    whitened = SeriesMath.map(errors, error -> error - mean);
    count = SeriesMath.count(whitened);
    squares = SeriesMath.areConstant(rest, values) ? 0 : SeriesMath.laggedProducts(whitened, 0);
  }

  /** The p-value of a season of this length. */
  double pValue(int season) {
    int freedom = count - season - 2;
    if (freedom < 1 || squares == 0) {
      return 1;
    }
    double unexplained = unexplained(season);
    double ratio = (1 - unexplained) / (season - 1) / (unexplained / freedom);
    return FDistribution.of(season - 1, freedom).survivalProbability(ratio);
  }

  /** By how much the season lowers the BIC. It ranks a season above its multiples. */
  double gain(int season) {
    return -count * ReproducibleMath.log(unexplained(season))
        - (season - 1) * ReproducibleMath.log(count);
  }

  /** The strength of one sine wave with this period, which finds a long and smooth season. */
  double power(int season) {
    double[] means =
        SeriesMath.map(
            SeriesMath.phaseMeans(whitened, season), mean -> Double.isNaN(mean) ? 0 : mean);
    double cosine = StrictMath.cos(2 * Math.PI / season);
    // Goertzel's recurrence.
    double last = 0;
    double before = 0;
    for (double mean : means) {
      double next = mean + 2 * cosine * last - before;
      before = last;
      last = next;
    }
    return (last * last + before * before - 2 * cosine * last * before) / season / season;
  }

  private double unexplained(int season) {
    double[] means = SeriesMath.phaseMeans(whitened, season);
    double sum = 0;
    for (int phase = 0; phase < season; phase++) {
      for (int t = phase; t < whitened.length; t += season) {
        double rest = whitened[t] - means[phase];
        sum += Double.isNaN(rest) ? 0 : rest * rest;
      }
    }
    return squares == 0 ? 1 : Math.max(LEAST_UNEXPLAINED, sum / squares);
  }
}
