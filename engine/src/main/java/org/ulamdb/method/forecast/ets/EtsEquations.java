package org.ulamdb.method.forecast.ets;

import org.ulamdb.method.forecast.model.StateEquations;

/**
 * The equations of exponential smoothing, in Hyndman, Koehler, Ord and Snyder's form with a single
 * source of error. The state is the level, the slope and the effects of the next season's periods.
 */
record EtsEquations(EtsForm form, double alpha, double beta, double gamma, double damping)
    implements StateEquations {
  static final int LEVEL = 0;
  static final int SLOPE = 1;
  static final int EFFECTS = 2;

  @Override
  public double advance(double[] state, double error) {
    double expected = expected(state, EFFECTS);
    double innovation = form.relativeErrors() ? expected * error : error;
    update(state, EFFECTS, innovation);
    double effect = state[EFFECTS];
    System.arraycopy(state, EFFECTS + 1, state, EFFECTS, form.periods() - 1);
    state[EFFECTS + form.periods() - 1] = effect;
    return expected + innovation;
  }

  /**
   * Moves the state through a history, and writes the forecast of each period. A missing value is
   * taken to be as forecast.
   */
  void filter(double[] state, double[] values, double[] forecasts) {
    int periods = form.periods();
    int phase = 0;
    for (int t = 0; t < values.length; t++) {
      forecasts[t] = expected(state, EFFECTS + phase);
      update(state, EFFECTS + phase, Double.isNaN(values[t]) ? 0 : values[t] - forecasts[t]);
      phase = phase + 1 == periods ? 0 : phase + 1;
    }
    double[] unturned = state.clone();
    for (int i = 0; i < periods; i++) {
      state[EFFECTS + i] = unturned[EFFECTS + (phase + i) % periods];
    }
  }

  private double expected(double[] state, int effect) {
    double level = state[LEVEL] + damping * state[SLOPE];
    return isMultiplicative() ? level * state[effect] : level + state[effect];
  }

  private void update(double[] state, int effect, double innovation) {
    double slope = damping * state[SLOPE];
    double level = state[LEVEL] + slope;
    double ofLevel = isMultiplicative() ? innovation / state[effect] : innovation;
    state[effect] += gamma * (isMultiplicative() ? innovation / level : innovation);
    state[LEVEL] = level + alpha * ofLevel;
    state[SLOPE] = slope + beta * ofLevel;
  }

  private boolean isMultiplicative() {
    return form.season() == EtsForm.Season.MULTIPLICATIVE;
  }
}
