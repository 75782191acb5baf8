package org.ulamdb.random;

/** HornerScheme by Horner's rule, from their coefficients with the constant first. */
public final class HornerScheme {
  /**
   * The JIT compiler vectorises a loop with this many coefficients, if it writes to another array.
   */
  public static final int TERMS = 8;

  private HornerScheme() {}

  public static double at(double[] coefficients, double x) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }

  /**
   * Writes the same for each of some values, for the {@link #TERMS} coefficients from a place on.
   */
  public static void at(
      double[] coefficients, int first, double[] values, double[] result, int count) {
    double c0 = coefficients[first];
    double c1 = coefficients[first + 1];
    double c2 = coefficients[first + 2];
    double c3 = coefficients[first + 3];
    double c4 = coefficients[first + 4];
    double c5 = coefficients[first + 5];
    double c6 = coefficients[first + 6];
    double c7 = coefficients[first + 7];
    for (int i = 0; i < count; i++) {
      double x = values[i];
      result[i] = c0 + x * (c1 + x * (c2 + x * (c3 + x * (c4 + x * (c5 + x * (c6 + x * c7))))));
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
