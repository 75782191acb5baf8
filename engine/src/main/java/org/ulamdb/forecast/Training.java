package org.ulamdb.forecast;

import java.util.Arrays;

/**
 * The series that a model is fitted to, with its seasonal period. The first and the last value are
 * not missing.
 *
 * @param season 1 if there is none
 * @param seasonalParameters the number of parameters that a seasonal adjustment of the values has
 *     used
 */
record Training(double[] values, int season, int seasonalParameters, Runnable checkCancelled) {
  int count() {
    return Values.count(values);
  }

  /** Whether there are two seasons' values, and every period of the season has one. */
  boolean showsSeason() {
    return season > 1 && count() >= 2 * season && Values.coverSeason(values, season);
  }

  Training withSeason(int periods) {
    return new Training(values, periods, seasonalParameters, checkCancelled);
  }

  /** With values that took a number of further parameters to make. */
  Training withValues(double[] adjusted, int parameters) {
    return new Training(adjusted, season, seasonalParameters + parameters, checkCancelled);
  }

  /** The periods that hold the given number of latest values. */
  Training latest(int count) {
    int from = values.length;
    for (int found = 0; from > 0 && found < count; ) {
      found += Double.isNaN(values[--from]) ? 0 : 1;
    }
    double[] kept = Arrays.copyOfRange(values, from, values.length);
    return new Training(
        kept, season, seasonalParameters * kept.length / values.length, checkCancelled);
  }

  /** The errors to expect of a model with these residuals, which are NaN where missing. */
  Errors errors(double[] residuals, int parameters) {
    double squares = Values.laggedProducts(residuals, 0);
    return Errors.of(squares, Values.count(residuals), parameters + seasonalParameters);
  }
}
