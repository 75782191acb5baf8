package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ParameterTable;

/**
 * Reads a symmetric matrix from rows of two ids and a number. Either triangle, or both, will do.
 */
final class SymmetricMatrixReader {
  /** The factor's time grows with the cube of the ids, and its memory with the square. */
  static final int MAX_IDS = 2000;

  /** Two entries for a pair may differ by this much, relatively, as sums in another order do. */
  private static final double ROUNDING = 1e-9;

  private SymmetricMatrixReader() {}

  /** The lower triangle by rows, with NaN for absent pairs; or null if a number is NULL. */
  static double @Nullable [][] read(
      String function, String noun, ParameterRange range, ComponentIds ids, ParameterTable pairs) {
    if (ids.size() > MAX_IDS) {
      throw ParameterErrors.of(
          function,
          "one call takes at most %s ids, but has %s; loop over independent groups with FOR EACH"
              .formatted(MAX_IDS, ids.size()));
    }
    ColumnVector numbers = pairs.column(2);
    if (IntStream.range(0, pairs.rows()).anyMatch(numbers::isNull)) {
      return null;
    }
    double[][] matrix = new double[ids.size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = new double[i + 1];
      Arrays.fill(matrix[i], Double.NaN);
    }
    for (int row : CanonicalOrder.of(pairs)) {
      double number = numbers.getDouble(row);
      if (!range.holds(number)) {
        throw range.refusal(function, describe(noun, pairs, row), number);
      }
      int first = ids.indexOf(pairs.column(0), row);
      int second = ids.indexOf(pairs.column(1), row);
      if (first < 0 || second < 0) {
        if (number == 0) {
          continue;
        }
        String id = ParameterErrors.value(pairs.column(first < 0 ? 0 : 1), row);
        throw ParameterErrors.of(
            function, describe(noun, pairs, row) + " is given, but no mean of " + id);
      }
      double[] entries = matrix[Math.max(first, second)];
      double earlier = entries[Math.min(first, second)];
      if (!Double.isNaN(earlier) && !agree(earlier, number)) {
        String both = ParameterErrors.number(earlier) + " and " + ParameterErrors.number(number);
        throw ParameterErrors.of(
            function, describe(noun, pairs, row) + " is given as both " + both);
      }
      entries[Math.min(first, second)] = number;
    }
    return matrix;
  }

  static boolean agree(double earlier, double later) {
    return Math.abs(earlier - later) <= ROUNDING * Math.abs(later);
  }

  private static String describe(String noun, ParameterTable pairs, int row) {
    String first = ParameterErrors.value(pairs.column(0), row);
    return "the " + noun + " of " + first + " and " + ParameterErrors.value(pairs.column(1), row);
  }
}
