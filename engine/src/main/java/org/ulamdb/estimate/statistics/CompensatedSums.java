package org.ulamdb.estimate.statistics;

/** Compensated summation, whose rounding error does not grow with the number of terms. */
final class CompensatedSums {
  private CompensatedSums() {}

  /** Σ (value × scale − shift) over a range, keeping each rounding error by Knuth's two-sum. */
  static double ofScaled(double[] values, int from, int to, double scale, double shift) {
    double sum = 0;
    double lost = 0;
    for (int i = from; i < to; i++) {
      double term = values[i] * scale - shift;
      double next = sum + term;
      double added = next - sum;
      lost += (sum - (next - added)) + (term - added);
      sum = next;
    }
    return Double.isFinite(sum) ? sum + lost : sum;
  }
}
