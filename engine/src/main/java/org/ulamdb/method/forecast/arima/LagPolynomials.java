package org.ulamdb.method.forecast.arima;

import org.jspecify.annotations.Nullable;

/** HornerScheme in the lag operator, as their coefficients from the power 0, which is 1. */
final class LagPolynomials {
  private LagPolynomials() {}

  /** The product of one polynomial with another whose variable is raised to a power. */
  static double[] product(double[] first, double[] second, int power) {
    double[] product = new double[first.length + (second.length - 1) * power];
    for (int j = 0; j < second.length; j++) {
      for (int i = 0; i < first.length; i++) {
        product[i + j * power] += first[i] * second[j];
      }
    }
    return product;
  }

  /**
   * Levinson's recursion. Reflection coefficients between -1 and 1 give exactly the polynomials
   * with all roots outside the unit circle, so that stationarity becomes a box to search in.
   */
  static double[] fromReflections(double[] reflections, int from, int degree) {
    double[] polynomial = new double[degree + 1];
    polynomial[0] = 1;
    for (int k = 1; k <= degree; k++) {
      raise(polynomial, k, reflections[from + k - 1]);
    }
    return polynomial;
  }

  /** The reverse of {@link #fromReflections}; null if a root is not outside the unit circle. */
  static double @Nullable [] reflections(double[] polynomial) {
    double[] lower = polynomial.clone();
    double[] reflections = new double[polynomial.length - 1];
    for (int k = reflections.length; k >= 1; k--) {
      double reflection = -lower[k];
      if (!(Math.abs(reflection) < 1)) {
        return null;
      }
      reflections[k - 1] = reflection;
      if (reflection != 0) {
        mix(lower, k, reflection, 1 / (1 - reflection * reflection));
      }
    }
    return reflections;
  }

  static boolean hasRootWithin(double[] polynomial, double radius) {
    double[] stretched = new double[polynomial.length];
    double power = 1;
    for (int i = 0; i < polynomial.length; i++) {
      stretched[i] = polynomial[i] * power;
      power *= radius;
    }
    return reflections(stretched) == null;
  }

  /** One step of Levinson's recursion, in place, up to the given degree. */
  static void raise(double[] polynomial, int degree, double reflection) {
    if (reflection != 0) {
      mix(polynomial, degree, -reflection, 1);
    }
    polynomial[degree] = -reflection;
  }

  private static void mix(double[] polynomial, int degree, double weight, double factor) {
    for (int i = 1, j = degree - 1; i <= j; i++, j--) {
      double low = polynomial[i];
      double high = polynomial[j];
      polynomial[i] = (low + weight * high) * factor;
      polynomial[j] = (high + weight * low) * factor;
    }
  }
}
