package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.InvalidParameterException;

/**
 * A pivoted Cholesky factor of a correlation matrix, which may be singular. It turns independent
 * normal numbers into correlated ones. It takes the ids in order unless that would be unstable, so
 * that a small change of the matrix is a small change of the draws.
 */
final class CholeskyFactor {
  /** Less variance than this, left unexplained, is rounding. */
  private static final double EXHAUSTED = 1e-12;

  /** How far from positive semidefinite the rounding of its entries may leave a matrix. */
  private static final double TOLERANCE = 1e-8;

  static final double SMALLEST_PIVOT_SHARE = 0.01;

  private final ComponentIds ids;

  /** For each id, its weights on the independent numbers. */
  private final double[][] loadings;

  /** For each independent number, the id whose stream it comes from. */
  private final int[] pivots;

  private int rank;

  /**
   * Factors a matrix, which is given by its lower triangle and has ones on its diagonal.
   *
   * @param refusal makes the error, from an id whose correlations contradict the others
   */
  CholeskyFactor(
      ComponentIds ids, double[][] matrix, IntFunction<InvalidParameterException> refusal) {
    int size = ids.size();
    this.ids = ids;
    loadings = new double[size][size];
    pivots = new int[size];
    double[] unexplained = new double[size];
    Arrays.fill(unexplained, 1);
    boolean[] done = new boolean[size];
    for (int pivot = 0; pivot >= 0; pivot = nextPivot(unexplained)) {
      CancellationPoint.poll();
      double root = Math.sqrt(unexplained[pivot]);
      done[pivot] = true;
      unexplained[pivot] = 0;
      loadings[pivot][rank] = root;
      for (int i = 0; i < size; i++) {
        if (!done[i]) {
          double loading = residual(matrix, i, pivot) / root;
          loadings[i][rank] = loading;
          unexplained[i] -= loading * loading;
          if (unexplained[i] < -TOLERANCE) {
            throw refusal.apply(i);
          }
        }
      }
      pivots[rank++] = pivot;
    }
    for (int i = 0; i < size; i++) {
      CancellationPoint.poll();
      for (int j = 0; j < i && !done[i]; j++) {
        if (!done[j] && Math.abs(residual(matrix, i, j)) > TOLERANCE) {
          throw refusal.apply(i);
        }
      }
    }
  }

  /** The weights on the independent numbers that give an id's number a standard deviation. */
  double[] weights(int id, double sd) {
    return Arrays.stream(loadings[id], 0, rank).map(loading -> sd * loading).toArray();
  }

  int size() {
    return loadings.length;
  }

  /** The number of independent numbers. */
  int rank() {
    return rank;
  }

  /** The key of an independent number's stream, which is that of some id. */
  long key(int independent, long callKey, RandomNumberSource source) {
    return ids.key(pivots[independent], callKey, source);
  }

  /** An id's weight on an independent number, which is 0 past the last id or number. */
  double loading(int id, int independent) {
    return id < size() && independent < rank ? loadings[id][independent] : 0;
  }

  private static int nextPivot(double[] unexplained) {
    double most = Arrays.stream(unexplained).max().orElse(0);
    if (most <= EXHAUSTED) {
      return -1;
    }
    int pivot = 0;
    while (unexplained[pivot] < SMALLEST_PIVOT_SHARE * most) {
      pivot++;
    }
    return pivot;
  }

  /** The part of a correlation that the numbers so far do not explain. */
  private double residual(double[][] matrix, int first, int second) {
    double[] left = loadings[first];
    double[] right = loadings[second];
    double residual = matrix[Math.max(first, second)][Math.min(first, second)];
    for (int k = 0; k < rank; k++) {
      residual -= left[k] * right[k];
    }
    return residual;
  }
}
