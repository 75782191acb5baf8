package org.ulamdb.method.forecast.regression;

import org.ulamdb.method.forecast.model.LogProduct;
import org.ulamdb.random.ReproducibleMath;

/**
 * The Kalman filter of a random walk seen through noise, as a linear map that whitens a column.
 * Least squares on whitened columns are generalised least squares, in which a drifting level cannot
 * pass for an effect.
 */
final class LocalLevelFilter {
  /** The ratios of the walk's variance to the noise's that are tried. */
  static final double[] RATIOS = {0, 0.002, 0.02, 0.15, 1, 20};

  private final double[] gains;
  private final double[] scales;
  private final double logDeterminant;

  /** Takes the periods that the columns' entries belong to. The first only gives the level. */
  LocalLevelFilter(int[] periods, double ratio) {
    gains = new double[periods.length - 1];
    scales = new double[gains.length];
    LogProduct determinant = new LogProduct();
    double levelVariance = 1;
    for (int i = 0; i < gains.length; i++) {
      levelVariance += ratio * (periods[i + 1] - periods[i]);
      double variance = levelVariance + 1;
      determinant.multiply(variance);
      scales[i] = 1 / Math.sqrt(variance);
      gains[i] = levelVariance / variance;
      levelVariance = gains[i];
    }
    logDeterminant = determinant.logarithm();
  }

  /** The standardised errors of the entries from the second on. */
  double[] whiten(double[] column) {
    double[] errors = new double[gains.length];
    double level = column[0];
    for (int i = 0; i < gains.length; i++) {
      double error = column[i + 1] - level;
      errors[i] = error * scales[i];
      level += gains[i] * error;
    }
    return errors;
  }

  /** Minus twice the log-likelihood of errors with a sum of squares, up to a constant. */
  double deviance(double squares) {
    return gains.length * ReproducibleMath.log(squares) + logDeterminant;
  }
}
