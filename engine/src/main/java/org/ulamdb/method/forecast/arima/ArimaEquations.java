package org.ulamdb.method.forecast.arima;

import org.ulamdb.method.forecast.model.StateEquations;

/**
 * The state-space equations of an ARIMA. The state is that of its ARMA part, then the mean of the
 * differences, then the latest values, oldest first, as far back as the differencing reaches.
 */
final class ArimaEquations implements StateEquations {
  private final SparseRecurrence autoregression;
  private final double[] responses;
  private final SparseRecurrence integration;
  private final int meanIndex;
  private final int size;

  ArimaEquations(Arma arma, double[] differencing) {
    autoregression = arma.lags();
    responses = arma.responses();
    integration = SparseRecurrence.of(differencing);
    meanIndex = arma.size();
    size = meanIndex + differencing.length;
  }

  int meanIndex() {
    return meanIndex;
  }

  int size() {
    return size;
  }

  @Override
  public double advance(double[] state, double error) {
    double value = integration.next(state, size) + state[meanIndex] + state[0] + error;
    double farthest = autoregression.next(state, meanIndex);
    System.arraycopy(state, 1, state, 0, meanIndex - 1);
    state[meanIndex - 1] = farthest;
    if (error != 0) {
      for (int i = 0; i < meanIndex; i++) {
        state[i] += responses[i + 1] * error;
      }
    }
    if (size > meanIndex + 1) {
      System.arraycopy(state, meanIndex + 2, state, meanIndex + 1, size - meanIndex - 2);
      state[size - 1] = value;
    }
    return value;
  }
}
