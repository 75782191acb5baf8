package org.ulamdb.method.forecast.arima;

import java.util.Arrays;

/**
 * A linear recurrence, stored as its non-zero coefficients, since a seasonal one skips most lags.
 */
record SparseRecurrence(int[] lags, double[] weights) {
  /** The recurrence of the sequences that a polynomial in the lag operator takes to zero. */
  static SparseRecurrence of(double[] polynomial) {
    int[] lags = new int[polynomial.length];
    double[] weights = new double[polynomial.length];
    int count = 0;
    for (int lag = 1; lag < polynomial.length; lag++) {
      if (polynomial[lag] != 0) {
        lags[count] = lag;
        weights[count++] = -polynomial[lag];
      }
    }
    return new SparseRecurrence(Arrays.copyOf(lags, count), Arrays.copyOf(weights, count));
  }

  /** The term at an index. Terms before the array's start count as zero. */
  double next(double[] terms, int index) {
    double sum = 0;
    for (int i = 0; i < lags.length && lags[i] <= index; i++) {
      sum += weights[i] * terms[index - lags[i]];
    }
    return sum;
  }
}
