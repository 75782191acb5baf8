package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;

/** Reads and checks the column of weights in a table argument. */
final class WeightColumn {
  private WeightColumn() {}

  /**
   * The second column's values in an order of rows, or null if one is NULL. They must be zero or
   * more, and not all zero.
   */
  static double @Nullable [] read(String function, String noun, ParameterTable table, int[] order) {
    return read(function, noun, table, table.column(1), order);
  }

  /** The same for any DOUBLE vector over the table's rows. */
  static double @Nullable [] read(
      String function, String noun, ParameterTable table, ColumnVector column, int[] order) {
    for (int row : order) {
      if (column.isNull(row)) {
        return null;
      }
    }
    double[] weights = new double[order.length];
    boolean positive = false;
    for (int i = 0; i < order.length; i++) {
      weights[i] = column.getDouble(order[i]);
      if (!ParameterRange.NOT_NEGATIVE.holds(weights[i])) {
        String which = "the " + noun + " of " + ParameterErrors.value(table.column(0), order[i]);
        throw ParameterRange.NOT_NEGATIVE.refusal(function, which, weights[i]);
      }
      positive |= weights[i] > 0;
    }
    if (!positive) {
      throw ParameterErrors.of(function, "some " + noun + " must be more than zero, but all are 0");
    }
    return weights;
  }

  /** Scales weights by a power of two, which rounds nothing, so that their sum cannot overflow. */
  static void normalize(double[] weights) {
    double largest = 0;
    for (double weight : weights) {
      largest = Math.max(largest, weight);
    }
    double factor = normalizer(largest);
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= factor;
    }
  }

  static double normalizer(double largest) {
    return Math.scalb(1.0, -Math.getExponent(largest));
  }

  /** The first weights, as shares of their sum. */
  static double[] chances(double[] weights, int count) {
    double total = Arrays.stream(weights, 0, count).sum();
    return Arrays.stream(weights, 0, count).map(weight -> weight / total).toArray();
  }

  static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
