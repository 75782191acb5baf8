package org.ulamdb.method.forecast.joint;

import org.ulamdb.method.forecast.model.LogProduct;
import org.ulamdb.random.ReproducibleMath;

/**
 * How a factor of variance 1 carries over from one period to the next: an autoregression of order 1
 * seen through noise. A common drift can be too faint for any one series' model to follow, and
 * still dominate the error of a total over several periods.
 *
 * @param share of the variance that is the autoregression's
 */
record FactorPersistence(double share, double autocorrelation) {
  static final FactorPersistence NONE = new FactorPersistence(0, 0);

  private static final double[] SHARES = {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.98};
  private static final double[] AUTOCORRELATIONS = {0.3, 0.5, 0.65, 0.8, 0.9, 0.96};

  /** The likeliest, if twice the log-likelihood exceeds that of no persistence by some evidence. */
  static FactorPersistence of(double[] values, double evidence) {
    FactorPersistence best = NONE;
    double least = NONE.deviance(values) - evidence;
    for (double share : SHARES) {
      for (double autocorrelation : AUTOCORRELATIONS) {
        FactorPersistence other = new FactorPersistence(share, autocorrelation);
        double deviance = other.deviance(values);
        if (deviance < least) {
          least = deviance;
          best = other;
        }
      }
    }
    return best;
  }

  /** By the Kalman filter, with the scale profiled out. */
  private double deviance(double[] values) {
    double state = 0;
    double stateVariance = share;
    double squares = 0;
    LogProduct determinant = new LogProduct();
    for (double value : values) {
      double variance = stateVariance + 1 - share;
      double error = value - state;
      squares += error * error / variance;
      determinant.multiply(variance);
      state = autocorrelation * (state + stateVariance / variance * error);
      stateVariance =
          share
              + autocorrelation
                  * autocorrelation
                  * (stateVariance * (1 - share) / variance - share);
    }
    return values.length * ReproducibleMath.log(squares) + determinant.logarithm();
  }
}
