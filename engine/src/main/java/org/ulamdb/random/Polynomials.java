package org.ulamdb.random;

import java.util.Arrays;

/** Polynomials by Horner's rule, from their coefficients with the constant first. */
public final class Polynomials {
  /** A pass over a block takes this many coefficients, so their number must be a multiple of it. */
  private static final int TERMS = 4;

  private Polynomials() {}

  public static double at(double[] coefficients, double x) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }

  /** Writes the same for each of some values, to another array. */
  public static void at(double[] coefficients, double[] values, double[] result, int count) {
    Arrays.fill(result, 0, count, 0);
    for (int first = coefficients.length - TERMS; first >= 0; first -= TERMS) {
      addTerms(coefficients, first, values, result, count);
    }
  }

  private static void addTerms(
      double[] coefficients, int first, double[] values, double[] sums, int count) {
    double a = coefficients[first + 3];
    double b = coefficients[first + 2];
    double c = coefficients[first + 1];
    double d = coefficients[first];
    for (int i = 0; i < count; i++) {
      double x = values[i];
      sums[i] = (((sums[i] * x + a) * x + b) * x + c) * x + d;
    }
  }

  /**
   * Replaces the values at some nodes by the coefficients of the polynomial through them. It is
   * Björck and Pereyra's algorithm: Newton's divided differences, then their expansion.
   */
  public static double[] interpolate(double[] nodes, double[] values) {
    int degree = nodes.length - 1;
    for (int k = 1; k <= degree; k++) {
      for (int i = degree; i >= k; i--) {
        values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - k]);
      }
    }
    for (int k = degree - 1; k >= 0; k--) {
      for (int i = k; i < degree; i++) {
        values[i] -= nodes[k] * values[i + 1];
      }
    }
    return values;
  }
}
