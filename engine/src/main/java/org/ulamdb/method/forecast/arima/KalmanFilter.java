package org.ulamdb.method.forecast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.LogProduct;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.StateEquations;

/**
 * The Kalman filter: follows the mean and covariance of a linear model's state through a series
 * that may have gaps. Variances are in units of the errors' variance.
 */
final class KalmanFilter {
  private static final int POLL_INTERVAL = 16;

  /** A state whose variances are all below this is taken as known, which saves most of the work. */
  private static final double KNOWN = 1e-9;

  /** A component of the state's error with less variance would not show in an interval. */
  private static final double NEGLIGIBLE = 1e-7;

  private final StateEquations recursion;
  private final double[] state;
  private final double[][] covariance;
  private final double[] impulse;
  private final double[] withValue;
  private boolean known;

  /** Takes over both arrays. */
  KalmanFilter(StateEquations recursion, double[] state, double[][] covariance) {
    this.recursion = recursion;
    this.state = state;
    this.covariance = covariance;
    withValue = new double[state.length];
    impulse = new double[state.length];
    recursion.advance(impulse, 1);
  }

  double[] state() {
    return state;
  }

  /**
   * Takes in the values from an index on.
   *
   * @param residuals receives, at the index of each value that is not missing, its error over the
   *     error's standard deviation
   * @return the logarithm of the product of those errors' variances
   */
  double filter(double[] values, int from, double[] residuals) {
    LogProduct determinant = new LogProduct();
    int updates = 0;

    for (int t = from; t < values.length; t++) {
      double error = values[t] - recursion.advance(state, 0);
      if (known && !Double.isNaN(error)) {
        SeriesMath.addTo(state, impulse, error);
        residuals[t] = error;
        continue;
      }
      if (updates++ % POLL_INTERVAL == 0) {
        CancellationPoint.poll();
      }
      double variance = predictCovariance();
      known = false;
      if (!Double.isNaN(values[t])) {
        observe(error, variance);
        residuals[t] = error / Math.sqrt(variance);
        determinant.multiply(variance);
      }
    }
    return determinant.logarithm();
  }

  /**
   * Moves the covariance on by applying the recursion to its rows and then to its columns. Returns
   * the value's variance, and leaves the state's covariance with it in {@link #withValue}.
   */
  private double predictCovariance() {
    for (int i = 0; i < state.length; i++) {
      withValue[i] = recursion.advance(covariance[i], 0);
    }
    for (int i = 0; i < state.length; i++) {
      for (int j = 0; j < i; j++) {
        double entry = covariance[i][j];
        covariance[i][j] = covariance[j][i];
        covariance[j][i] = entry;
      }
    }
    for (int i = 0; i < state.length; i++) {
      recursion.advance(covariance[i], 0);
      SeriesMath.addTo(covariance[i], impulse, impulse[i]);
    }
    double variance = recursion.advance(withValue, 0) + 1;
    SeriesMath.addTo(withValue, impulse, 1);
    return variance;
  }

  private void observe(double error, double variance) {
    SeriesMath.addTo(state, withValue, error / variance);
    known = true;
    for (int i = 0; i < state.length; i++) {
      SeriesMath.addTo(covariance[i], withValue, -withValue[i] / variance);
      known &= covariance[i][i] < KNOWN;
    }
  }

  /**
   * Vectors whose outer products add up to the covariance, by Cholesky's method with pivoting, each
   * padded to a length. This uses the covariance up.
   */
  List<double[]> stateErrors(int length) {
    List<double[]> stateErrors = new ArrayList<>();
    while (stateErrors.size() < state.length) {
      int pivot = 0;
      for (int i = 1; i < state.length; i++) {
        pivot = covariance[i][i] > covariance[pivot][pivot] ? i : pivot;
      }
      if (!(covariance[pivot][pivot] > NEGLIGIBLE)) {
        break;
      }
      double deviation = Math.sqrt(covariance[pivot][pivot]);
      double[] stateError = SeriesMath.map(covariance[pivot], entry -> entry / deviation);
      for (int i = 0; i < state.length; i++) {
        SeriesMath.addTo(covariance[i], stateError, -stateError[i]);
      }
      stateErrors.add(Arrays.copyOf(stateError, length));
    }
    return stateErrors;
  }
}
