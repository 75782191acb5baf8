package org.ulamdb.vg.distribution;

/** Arithmetic in place on a value for each world, in loops that the JIT compiler vectorises. */
public final class Columns {
  private Columns() {}

  public static void multiply(double[] values, double[] factors, int count) {
    for (int i = 0; i < count; i++) {
      values[i] *= factors[i];
    }
  }

  public static void divide(double[] values, double[] divisors, int count) {
    for (int i = 0; i < count; i++) {
      values[i] /= divisors[i];
    }
  }

  public static void add(double[] values, double[] added, int count) {
    for (int i = 0; i < count; i++) {
      values[i] += added[i];
    }
  }

  public static void subtract(double[] values, double[] taken, int count) {
    for (int i = 0; i < count; i++) {
      values[i] -= taken[i];
    }
  }

  public static void negate(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = -values[i];
    }
  }

  public static void reciprocal(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = 1 / values[i];
    }
  }

  public static void sqrt(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.sqrt(values[i]);
    }
  }

  /** Replaces negative values by NaN. */
  public static void voidNegative(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (values[i] < 0) {
        values[i] = Double.NaN;
      }
    }
  }

  /** The first position from some on whose value is infinite or NaN, or else the count. */
  public static int nextNotFinite(double[] values, int from, int count) {
    for (int i = from; i < count; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return count;
  }
}
