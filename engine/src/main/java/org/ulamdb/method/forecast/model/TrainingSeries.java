package org.ulamdb.method.forecast.model;

import java.util.Arrays;

/**
 * The series that a model is fitted to, with its seasonal period. The first and the last value are
 * not missing.
 *
 * @param season 1 if there is none
 * @param seasonalParameters the number of parameters that a seasonal adjustment of the values has
 *     used
 */
public record TrainingSeries(double[] values, int season, int seasonalParameters) {
  public int count() {
    return SeriesMath.count(values);
  }

  /** Whether there are two seasons' values, and every period of the season has one. */
  public boolean showsSeason() {
    return season > 1 && count() >= 2 * season && SeriesMath.coverSeason(values, season);
  }

  public TrainingSeries withSeason(int periods) {
    return new TrainingSeries(values, periods, seasonalParameters);
  }

  /** With values that took a number of further parameters to make. */
  public TrainingSeries withValues(double[] adjusted, int parameters) {
    return new TrainingSeries(adjusted, season, seasonalParameters + parameters);
  }

  /** The periods that hold the given number of latest values. */
  public TrainingSeries latest(int count) {
    int from = values.length;
    for (int found = 0; from > 0 && found < count; ) {
      found += Double.isNaN(values[--from]) ? 0 : 1;
    }
    double[] kept = Arrays.copyOfRange(values, from, values.length);
    return new TrainingSeries(kept, season, seasonalParameters * kept.length / values.length);
  }

  /** The errors to expect of a model with these residuals, which are NaN where missing. */
  public ErrorVariance errors(double[] residuals, int parameters) {
    double squares = SeriesMath.laggedProducts(residuals, 0);
    return ErrorVariance.of(squares, SeriesMath.count(residuals), parameters + seasonalParameters);
  }
}
