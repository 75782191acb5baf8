package org.ulamdb.method.forecast.ets;

import static org.ulamdb.method.forecast.ets.EtsEquations.EFFECTS;
import static org.ulamdb.method.forecast.ets.EtsEquations.LEVEL;
import static org.ulamdb.method.forecast.ets.EtsEquations.SLOPE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.ets.EtsForm.Season;
import org.ulamdb.method.forecast.ets.EtsForm.Trend;
import org.ulamdb.method.forecast.model.CandidateModel;
import org.ulamdb.method.forecast.model.ErrorVariance;
import org.ulamdb.method.forecast.model.GapInterpolation;
import org.ulamdb.method.forecast.model.InnovationsModel;
import org.ulamdb.method.forecast.model.LogProduct;
import org.ulamdb.method.forecast.model.NonlinearLeastSquares;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TrainingSeries;
import org.ulamdb.method.forecast.season.ClassicalDecomposition;
import org.ulamdb.method.forecast.season.SeasonalPattern;
import org.ulamdb.random.ReproducibleMath;

/**
 * Estimates the smoothing weights and the first state of one form of exponential smoothing, by
 * maximum likelihood. Relative errors are multiplied by the geometric mean of the forecasts, which
 * makes that a problem of least squares too.
 */
final class EtsLikelihood {
  private static final double TOLERANCE = 0.005;
  private static final double LEAST_WEIGHT = 1e-4;
  private static final int FIRST_VALUES = 10;
  private static final int LONGEST_SEARCHED = 12;
  private static final int MANY_SEASONS = 10;
  private static final double MOST_RELATIVE_VARIANCE = 0.5;

  // The parameters. Beta is searched as a share of alpha, and gamma of 1 - alpha. The first state
  // follows, as its distance from a guess, without the last effect, which the others fix.
  private static final int ALPHA = 0;
  private static final int BETA = 1;
  private static final int GAMMA = 2;
  private static final int DAMPING = 3;
  private static final int STATE = 4;

  private final TrainingSeries training;
  private final EtsForm form;
  private final double[] guess;
  private final double unit;
  private final double[] forecasts;
  private final int[] free;

  EtsLikelihood(TrainingSeries training, EtsForm form) {
    this.training = training;
    this.form = form;
    guess = guess();
    unit = Math.sqrt(SeriesMath.variance(training.values()));
    forecasts = new double[training.values().length];
    free = IntStream.range(0, STATE + guess.length - 1).filter(this::isFree).toArray();
  }

  private boolean isFree(int parameter) {
    return switch (parameter) {
      case BETA, STATE + SLOPE -> form.trend() != Trend.NONE;
      case GAMMA -> form.season() != Season.NONE;
      case DAMPING -> form.trend() == Trend.DAMPED;
      default -> parameter < STATE + EFFECTS || !hasFixedEffects();
    };
  }

  /** With many long seasons, the guess of the first is good enough, and far cheaper. */
  private boolean hasFixedEffects() {
    return form.periods() > LONGEST_SEARCHED && training.count() >= MANY_SEASONS * form.periods();
  }

  int parameters() {
    return free.length + (hasFixedEffects() ? form.periods() - 1 : 0);
  }

  /** The classical decomposition's season, and a line through the first adjusted values. */
  private double[] guess() {
    double[] state = new double[EFFECTS + form.periods()];
    TrainingSeries adjusted = training;
    if (form.season() != Season.NONE) {
      SeasonalPattern pattern =
          ClassicalDecomposition.pattern(training, form.season() == Season.MULTIPLICATIVE);
      System.arraycopy(pattern.effects(), 0, state, EFFECTS, form.periods());
      adjusted = pattern.removeFrom(training);
    }
    double[] values = GapInterpolation.filled(adjusted.values(), 1);
    double[] first =
        Arrays.copyOf(values, Math.min(values.length, Math.max(FIRST_VALUES, form.periods())));
    state[SLOPE] = form.trend() == Trend.NONE ? 0 : SeriesMath.slope(first);
    state[LEVEL] = SeriesMath.mean(first) - state[SLOPE] * (first.length + 1) / 2;
    return state;
  }

  NonlinearLeastSquares.Solution maximise() {
    return NonlinearLeastSquares.minimise(
        this::residuals,
        training.count(),
        ofFree(0, 0.3, 0.1, 0.05, 0.95),
        new NonlinearLeastSquares.Bounds(
            ofFree(Double.NEGATIVE_INFINITY, LEAST_WEIGHT, LEAST_WEIGHT, LEAST_WEIGHT, 0.8),
            ofFree(Double.POSITIVE_INFINITY, 1 - LEAST_WEIGHT, 1, 1, 0.98)),
        2 * TOLERANCE / training.count());
  }

  private double[] ofFree(double forState, double... forWeights) {
    return Arrays.stream(free).mapToDouble(i -> i < STATE ? forWeights[i] : forState).toArray();
  }

  private double[] expand(double[] parameters) {
    double[] all = new double[STATE + guess.length];
    all[DAMPING] = 1;
    for (int i = 0; i < free.length; i++) {
      all[free[i]] = parameters[i];
    }
    return all;
  }

  EtsEquations recursion(double[] parameters) {
    double[] all = expand(parameters);
    double alpha = all[ALPHA];
    return new EtsEquations(form, alpha, all[BETA] * alpha, all[GAMMA] * (1 - alpha), all[DAMPING]);
  }

  double[] firstState(double[] parameters) {
    double[] all = expand(parameters);
    double[] state = guess.clone();
    int last = state.length - 1;
    for (int i = 0; i < last; i++) {
      boolean factor = i >= EFFECTS && form.season() == Season.MULTIPLICATIVE;
      double distance = all[STATE + i] * (factor ? 1 : unit);
      state[i] += distance;
      state[last] -= i >= EFFECTS ? distance : 0;
    }
    return state;
  }

  private void residuals(double[] parameters, double[] residuals) {
    CancellationPoint.poll();
    recursion(parameters).filter(firstState(parameters), training.values(), forecasts);
    double[] values = training.values();
    LogProduct levels = new LogProduct();
    int count = 0;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        double error = values[t] - forecasts[t];
        if (form.relativeErrors()) {
          error /= forecasts[t];
          levels.multiply(Math.abs(forecasts[t]));
        }
        residuals[count++] = error;
      }
    }
    double scale = ReproducibleMath.exp(levels.logarithm() / count) / (unit > 0 ? unit : 1);
    for (int i = 0; i < count; i++) {
      residuals[i] *= scale;
    }
  }

  /** Relative errors make sense only if they are well below 1, and the forecasts positive. */
  boolean isSound(double[] parameters) {
    if (!form.relativeErrors()) {
      return true;
    }
    double[] values = training.values();
    recursion(parameters).filter(firstState(parameters), values, forecasts);
    double[] errors = new double[values.length];
    Arrays.setAll(errors, t -> values[t] / forecasts[t] - 1);
    return SeriesMath.arePositive(forecasts)
        && SeriesMath.meanSquare(errors) < MOST_RELATIVE_VARIANCE;
  }

  CandidateModel model(double[] parameters) {
    double[] state = firstState(parameters);
    EtsEquations recursion = recursion(parameters);
    recursion.filter(state, training.values(), forecasts);
    double[] values = training.values();
    double[] errors = new double[values.length];
    Arrays.setAll(errors, t -> values[t] - forecasts[t]);
    double meanSquaredError = training.errors(errors, parameters()).variance();
    if (form.relativeErrors()) {
      Arrays.setAll(errors, t -> errors[t] / forecasts[t]);
    }
    List<double[]> stateErrors = new ArrayList<>();
    if (form.trend() != Trend.NONE) {
      double[] slope = new double[state.length];
      slope[SLOPE] =
          Math.sqrt(slopeVariance(recursion.alpha(), training.count()))
              * (form.relativeErrors() ? Math.abs(state[LEVEL]) : 1);
      stateErrors.add(slope);
    }
    ErrorVariance future = training.errors(errors, parameters()).orRecent(errors);
    return new CandidateModel(
        new InnovationsModel(
            form.name(),
            recursion,
            !form.relativeErrors(),
            state,
            stateErrors,
            future,
            Residuals.of(errors)),
        meanSquaredError);
  }

  /**
   * About the variance of an estimated fixed slope, for errors of variance 1: that of a random
   * walk's drift plus that of a line through noise.
   */
  static double slopeVariance(double alpha, double count) {
    return alpha * alpha / count + 12 * (1 - alpha) / (count * count * count);
  }
}
