package org.ulamdb.method.forecast.arima;

import java.util.Arrays;
import org.ulamdb.method.forecast.model.LogProduct;

/**
 * A stationary ARMA process, ar(B) w = ma(B) e, whose innovations have variance 1. Its state is
 * Akaike's: the forecasts of the next {@link #size} values from the infinite past.
 */
final class Arma {
  /** From here on the filter's gain is taken as constant. */
  private static final double SETTLED = 1e-10;

  private final double[] ar;
  private final double[] ma;
  private final SparseRecurrence lags;
  private final int size;

  Arma(double[] ar, double[] ma) {
    this.ar = ar;
    this.ma = ma;
    lags = SparseRecurrence.of(ar);
    size = Math.max(1, Math.max(ar.length, ma.length) - 1);
  }

  int size() {
    return size;
  }

  SparseRecurrence lags() {
    return lags;
  }

  /** The effects of one error on its own period and the next {@link #size}. */
  double[] responses() {
    double[] responses = Arrays.copyOf(ma, size + 1);
    for (int i = 1; i <= size; i++) {
      responses[i] += lags.next(responses, i);
    }
    return responses;
  }

  /** Writes the state's stationary covariance into the top left of a matrix. */
  void stateCovariance(double[][] matrix) {
    double[] covariances = autocovariances();
    double[] responses = responses();
    for (int distance = 0; distance < size; distance++) {
      double covariance = covariances[distance];
      for (int i = 0; i + distance < size; i++) {
        covariance -= responses[i] * responses[i + distance];
        matrix[i][i + distance] = covariance;
        matrix[i + distance][i] = covariance;
      }
    }
  }

  /**
   * The exact Kalman filter of a series without gaps. The Chandrasekhar recursions follow only the
   * change in the state's covariance, which has rank one, so a period costs the state's size and
   * not its square.
   *
   * @param residuals receives the errors of one period, each over its standard deviation
   * @return the logarithm of the product of their variances
   */
  double whiten(double[] values, double mean, double[] residuals) {
    double[] covariances = autocovariances();
    double variance = covariances[0];
    double[] gain = Arrays.copyOfRange(covariances, 1, size + 1);
    // These two are indexed by time, which saves shifting them.
    double[] change = Arrays.copyOf(gain, values.length + size);
    double[] expected = new double[values.length + size];
    LogProduct determinant = new LogProduct();
    for (int t = 0; t < values.length; t++) {
      double error = values[t] - mean - expected[t];
      double precision = 1 / variance;
      residuals[t] = error * Math.sqrt(precision);
      determinant.multiply(variance);
      expected[t + size] = lags.next(expected, t + size);
      double scaledError = error * precision;
      if (variance - 1 < SETTLED) {
        for (int i = 0; i < size; i++) {
          expected[t + 1 + i] += gain[i] * scaledError;
        }
        continue;
      }
      change[t + size] = lags.next(change, t + size);
      double reflection = change[t] * precision;
      for (int i = 0; i < size; i++) {
        double oldGain = gain[i];
        double oldChange = change[t + 1 + i];
        expected[t + 1 + i] += oldGain * scaledError;
        gain[i] = oldGain - reflection * oldChange;
        change[t + 1 + i] = oldChange - reflection * oldGain;
      }
      variance *= 1 - reflection * reflection;
    }
    return determinant.logarithm();
  }

  /** At the lags from 0 to {@link #size}: the autoregression's, smoothed by the moving average. */
  private double[] autocovariances() {
    double[] plain = autoregressionCovariances(size + ma.length);
    double[] covariances = new double[size + 1];
    for (int distance = 0; distance < ma.length; distance++) {
      double weight = 0;
      for (int i = distance; i < ma.length; i++) {
        weight += ma[i] * ma[i - distance];
      }
      weight *= distance == 0 ? 0.5 : 1;
      for (int lag = 0; lag <= size && weight != 0; lag++) {
        covariances[lag] += weight * (plain[lag + distance] + plain[Math.abs(lag - distance)]);
      }
    }
    return covariances;
  }

  /** NaN if rounding has put a root on the unit circle. */
  private double[] autoregressionCovariances(int count) {
    double[] covariances = new double[count];
    double[] reflections = LagPolynomials.reflections(ar);
    if (reflections == null) {
      Arrays.fill(covariances, Double.NaN);
      return covariances;
    }
    covariances[0] = 1;
    for (double reflection : reflections) {
      covariances[0] /= 1 - reflection * reflection;
    }
    double[] partial = new double[ar.length];
    for (int lag = 1; lag < ar.length; lag++) {
      LagPolynomials.raise(partial, lag, reflections[lag - 1]);
      double sum = 0;
      for (int i = 1; i <= lag; i++) {
        sum -= partial[i] * covariances[lag - i];
      }
      covariances[lag] = sum;
    }
    for (int lag = ar.length; lag < count; lag++) {
      covariances[lag] = lags.next(covariances, lag);
    }
    return covariances;
  }
}
