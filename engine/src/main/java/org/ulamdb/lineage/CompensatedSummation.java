package org.ulamdb.lineage;

import org.ulamdb.bundle.ColumnVector;

/**
 * Plain and compensated summation of vectors of DOUBLEs, in which NULL counts as 0.
 *
 * <p>A running total keeps its rounding errors (Knuth's two-sum), and so has 32 digits. Taking a
 * summand out again then leaves no trace, and a total depends on its summands and not on its past.
 */
final class CompensatedSummation {
  private double[] dense = {};

  void add(ColumnVector sum, boolean first, ColumnVector summand, int count) {
    double[] to = sum.doubles();
    double[] from = dense(summand, count);
    if (first) {
      System.arraycopy(from, 0, to, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      to[i] += from[i];
    }
  }

  /** Adds a summand if the sign is 1, and takes it out if that is -1. */
  void addExactly(
      ColumnVector sum, ColumnVector residue, double sign, ColumnVector summand, int count) {
    double[] high = sum.doubles();
    double[] low = residue.doubles();
    double[] from = dense(summand, count);
    for (int i = 0; i < count; i++) {
      low[i] += lost(high[i], sign * from[i]);
    }
    for (int i = 0; i < count; i++) {
      high[i] += sign * from[i];
    }
  }

  /** Moves to the sum all of the residue that it has digits for. */
  static void round(ColumnVector sum, ColumnVector residue, int count) {
    double[] high = sum.doubles();
    double[] low = residue.doubles();
    for (int i = 0; i < count; i++) {
      // An infinite summand leaves NaN in the residue.
      double rounded = Double.isInfinite(high[i]) ? high[i] : high[i] + low[i];
      low[i] = lost(high[i], low[i]);
      high[i] = rounded;
    }
  }

  /** What rounding takes from the sum of two numbers. */
  private static double lost(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  private double[] dense(ColumnVector values, int count) {
    if (!values.isConstant() && !values.hasNulls()) {
      return values.doubles();
    }
    if (dense.length < count) {
      dense = new double[count];
    }
    for (int i = 0; i < count; i++) {
      dense[i] = values.isNull(i) ? 0 : values.getDouble(i);
    }
    return dense;
  }
}
