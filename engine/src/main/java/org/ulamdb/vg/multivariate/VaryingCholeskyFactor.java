package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import java.util.BitSet;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.CanonicalOrder;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.distribution.Columns;

/**
 * The Cholesky factors of a matrix that differs by world, computed side by side with the operations
 * of {@link CholeskyFactor}. It covers the worlds whose matrix is valid and needs no pivoting, and
 * marks the others. One thread reuses it.
 */
final class VaryingCholeskyFactor {
  /** The lower triangle by rows, with each entry over the worlds. Loadings replace correlations. */
  private double[][][] triangle = {};

  private double[][] roots = {};
  private double[][] independent = {};
  private int count;

  /** Reads the entries as {@link SymmetricMatrixReader} would, with 0 for an absent pair. */
  double[][][] read(
      ComponentIds ids, ParameterTable pairs, double absentDiagonal, int worlds, BitSet others) {
    int size = ids.size();
    count = worlds;
    if (triangle.length != size || roots[0].length < count) {
      triangle = new double[size][][];
      Arrays.setAll(triangle, i -> new double[i + 1][count]);
      roots = new double[size][count];
      independent = new double[size][count];
    }
    int[][] rows = new int[size][size];
    double[] earlier = roots[0];
    for (int row : CanonicalOrder.of(pairs)) {
      int first = ids.indexOf(pairs.column(0), row);
      int second = ids.indexOf(pairs.column(1), row);
      if (first < 0 || second < 0 || rows[first][second]++ > 0) {
        others.set(0, count);
        break;
      }
      double[] entries = triangle[Math.max(first, second)][Math.min(first, second)];
      boolean mirrored = first != second && rows[second][first] > 0;
      if (mirrored) {
        System.arraycopy(entries, 0, earlier, 0, count);
      }
      pairs.copyNumbers(row, 2, entries, count);
      ColumnVector cell = pairs.cell(row, 2);
      for (int i = 0; (mirrored || cell.hasNulls()) && i < count; i++) {
        if (cell.isNull(i) || (mirrored && !SymmetricMatrixReader.agree(earlier[i], entries[i]))) {
          others.set(i);
        }
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (rows[i][j] + rows[j][i] == 0) {
          Arrays.fill(triangle[i][j], 0, count, i == j ? absentDiagonal : 0);
        }
      }
    }
    return triangle;
  }

  /**
   * Factors the correlations. It leaves the diagonal as it is, but marks the worlds where that is
   * NaN.
   */
  void factor(BitSet others) {
    for (int id = 0; id < triangle.length; id++) {
      CancellationPoint.poll();
      double[][] own = triangle[id];
      double[] unexplained = roots[id];
      Arrays.fill(unexplained, 0, count, 1);
      for (int pivot = 0; pivot < id; pivot++) {
        for (int k = 0; k < pivot; k++) {
          subtractProducts(own[pivot], own[k], triangle[pivot][k]);
        }
        Columns.divide(own[pivot], roots[pivot], count);
        subtractProducts(unexplained, own[pivot], own[pivot]);
      }
      for (int i = 0; i < count; i++) {
        if (!(unexplained[i] >= CholeskyFactor.SMALLEST_PIVOT_SHARE) || Double.isNaN(own[id][i])) {
          others.set(i);
        }
      }
      Columns.sqrt(unexplained, count);
    }
  }

  private void subtractProducts(double[] values, double[] left, double[] right) {
    for (int i = 0; i < count; i++) {
      values[i] -= left[i] * right[i];
    }
  }

  /** Draws correlated standard normal numbers. */
  void mix(ComponentIds ids, long key, Worlds worlds, StreamBlock streams, ColumnVector[] result) {
    for (int id = 0; id < triangle.length; id++) {
      streams
          .open(ids.key(id, key, streams.source()), worlds.numbers(), count)
          .nextNormals(independent[id]);
      double[] values = result[id].doubles();
      Arrays.fill(values, 0, count, 0);
      for (int k = 0; k <= id; k++) {
        double[] loadings = k < id ? triangle[id][k] : roots[id];
        double[] normals = independent[k];
        for (int i = 0; i < count; i++) {
          values[i] += loadings[i] * normals[i];
        }
      }
    }
  }
}
