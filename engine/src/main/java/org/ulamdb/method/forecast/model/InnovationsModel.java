package org.ulamdb.method.forecast.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * An innovations state-space model: state equations that are driven by one independent normal error
 * in each period. What the history left unknown is drawn once for each path, at its first step: the
 * errors' variance, and the state itself.
 *
 * @param linear whether the recursion is linear in state and error together, so that a value has
 *     Student's distribution
 * @param stateErrors a square root of the state's covariance: each vector is added to the state,
 *     times a draw like an innovation's
 */
public record InnovationsModel(
    String name,
    StateEquations recursion,
    boolean linear,
    double[] state,
    List<double[]> stateErrors,
    ErrorVariance errors,
    Residuals residuals)
    implements SeriesModel {

  /** The entry behind the recursion's state holds the path's standard deviation, once drawn. */
  @Override
  public double[] start() {
    double[] start = Arrays.copyOf(state, state.length + 1);
    start[state.length] = -1;
    return start;
  }

  @Override
  public double step(double[] path, PathRandom random) {
    int size = state.length;
    if (path[size] < 0) {
      path[size] = errors.drawDeviation(random);
      for (double[] stateError : stateErrors) {
        double draw = path[size] * random.stateShock();
        for (int i = 0; i < size; i++) {
          path[i] += draw * stateError[i];
        }
      }
    }
    return recursion.advance(path, path[size] * random.normal(0, 1));
  }

  @Override
  public Supplier<PredictiveDistribution> marginals(SimulatedIntervals simulation) {
    double[] expected = state.clone();
    DoubleSupplier points = () -> recursion.advance(expected, 0);
    if (!linear) {
      return simulation.marginals(this, points);
    }
    double deviation = errors.deviation();
    PredictiveDistribution.Shape shape = errors.shape();
    Variances variances = new Variances();
    return () ->
        new PredictiveDistribution.Scaled(
            points.getAsDouble(), deviation * Math.sqrt(variances.next()), shape);
  }

  @Override
  public double errorVariance() {
    double response = recursion.advance(state.clone(), 1) - recursion.advance(state.clone(), 0);
    return response * response * errors.variance();
  }

  /** Each period's variance for errors of variance 1, from the responses to single shocks. */
  private final class Variances {
    private final double[] impulse = new double[state.length];
    private final List<double[]> carried = new ArrayList<>();
    private double fromErrors;

    Variances() {
      stateErrors.forEach(stateError -> carried.add(stateError.clone()));
    }

    double next() {
      double response = recursion.advance(impulse, fromErrors == 0 ? 1 : 0);
      fromErrors += response * response;
      double variance = fromErrors;
      for (double[] stateError : carried) {
        double effect = recursion.advance(stateError, 0);
        variance += effect * effect;
      }
      return variance;
    }
  }
}
