package org.ulamdb.vg.likelihood;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ulamdb.bundle.CancellationPoint;

/**
 * Evaluates a function at many sorted values, by piecewise polynomial interpolation. A run of
 * values is halved until a polynomial through six of them is right at the five between those. A
 * million values then take a few thousand calls of a cdf.
 */
final class SortedEvaluation {
  private static final int NODES = 6;
  private static final int SHORT_RUN = 128;
  private static final double TOLERANCE = 1e-10;

  private final double[] values;
  private final DoubleUnaryOperator function;
  private final double[] results;
  private final double[] nodes = new double[NODES];
  private final double[] coefficients = new double[NODES];

  private SortedEvaluation(double[] values, DoubleUnaryOperator function, double[] results) {
    this.values = values;
    this.function = function;
    this.results = results;
  }

  /** Writes the function of each of some distinct values, in ascending order, to the results. */
  static void apply(DoubleUnaryOperator function, double[] values, double[] results) {
    new SortedEvaluation(values, function, results).fill(0, values.length);
  }

  private void fill(int from, int to) {
    CancellationPoint.poll();
    if (to - from <= SHORT_RUN) {
      for (int i = from; i < to; i++) {
        results[i] = function.applyAsDouble(values[i]);
      }
      return;
    }
    double origin = values[from];
    double scale = 1 / (values[to - 1] - origin);
    if (interpolate(from, to, origin, scale)) {
      evaluate(from, to, origin, scale);
    } else {
      int middle = (from + to) >>> 1;
      fill(from, middle);
      fill(middle, to);
    }
  }

  /** Finds Newton's divided differences, and tells whether they pass the checks. */
  private boolean interpolate(int from, int to, double origin, double scale) {
    double stride = (to - 1.0 - from) / (NODES - 1);
    for (int i = 0; i < NODES; i++) {
      double value = values[from + (int) Math.round(i * stride)];
      nodes[i] = (value - origin) * scale;
      coefficients[i] = function.applyAsDouble(value);
    }
    for (int order = 1; order < NODES; order++) {
      for (int i = NODES - 1; i >= order; i--) {
        coefficients[i] = (coefficients[i] - coefficients[i - 1]) / (nodes[i] - nodes[i - order]);
      }
    }
    for (int i = 0; i < NODES - 1; i++) {
      double value = values[from + (int) ((i + 0.5) * stride)];
      double exact = function.applyAsDouble(value);
      double error = Math.abs(polynomial((value - origin) * scale) - exact);
      if (!(error < TOLERANCE * Math.max(1, Math.abs(exact)))) {
        return false;
      }
    }
    return true;
  }

  /** Writes the {@link #polynomial} of a run of values, a term at a time, which vectorises. */
  private void evaluate(int from, int to, double origin, double scale) {
    Arrays.fill(results, from, to, coefficients[NODES - 1]);
    for (int term = NODES - 2; term >= 0; term--) {
      addTerm(from, to, origin, scale, nodes[term], coefficients[term]);
    }
  }

  private void addTerm(
      int from, int to, double origin, double scale, double node, double coefficient) {
    double[] sums = results;
    double[] points = values;
    for (int i = from; i < to; i++) {
      sums[i] = sums[i] * ((points[i] - origin) * scale - node) + coefficient;
    }
  }

  private double polynomial(double x) {
    double sum = coefficients[NODES - 1];
    for (int i = NODES - 2; i >= 0; i--) {
      sum = sum * (x - nodes[i]) + coefficients[i];
    }
    return sum;
  }
}
