package org.ulamdb.vg.multivariate;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.vg.distribution.Columns;

/**
 * The correlation matrix that is nearest to a symmetric one in the sum of squares (Higham, 2002).
 *
 * <p>It is the positive semidefinite part of the matrix with another diagonal, chosen so that the
 * part's diagonal is 1. That is a smooth convex problem in the diagonal (Malick, 2004), solved here
 * by gradient steps of Barzilai and Borwein's length. Steps of length 1 would be Higham's
 * alternating projections.
 */
final class NearestCorrelationMatrix {
  private static final int MAX_STEPS = 1000;
  private static final double TOLERANCE = 1e-8;

  /**
   * The result is moved this share of the way to the identity, so that rounding leaves it valid.
   */
  private static final double MARGIN = 1e-7;

  private NearestCorrelationMatrix() {}

  /** Takes and gives a lower triangle by rows, whose diagonal counts as ones. */
  static double[][] of(double[][] triangle) {
    int size = triangle.length;
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        matrix.setEntry(i, j, triangle[i][j]);
        matrix.setEntry(j, i, triangle[i][j]);
      }
    }
    double[][] root = positiveRoot(matrix);
    RealVector excess = diagonalExcess(root);
    double length = 1;
    for (int steps = 0; steps < MAX_STEPS && excess.getLInfNorm() > TOLERANCE; steps++) {
      RealVector step = excess.mapMultiply(-length);
      for (int i = 0; i < size; i++) {
        matrix.addToEntry(i, i, step.getEntry(i));
      }
      root = positiveRoot(matrix);
      RealVector change = diagonalExcess(root).subtract(excess);
      excess = excess.add(change);
      // The gradient changes by no more than the step, so a length of 1 is always safe.
      double estimate = step.dotProduct(change) / change.dotProduct(change);
      length = estimate > 1 ? Math.min(estimate, size) : 1;
    }
    double[][] nearest = new double[size][];
    for (int i = 0; i < size; i++) {
      nearest[i] = new double[i + 1];
      for (int j = 0; j < i; j++) {
        double norms = Math.sqrt((1 + excess.getEntry(i)) * (1 + excess.getEntry(j)));
        nearest[i][j] = (1 - MARGIN) * dot(root[i], root[j]) / norms;
      }
    }
    return nearest;
  }

  /** Rows whose inner products are the matrix without its negative eigenvalues. */
  private static double[][] positiveRoot(RealMatrix matrix) {
    CancellationPoint.poll();
    EigenDecomposition eigen = new EigenDecomposition(matrix);
    double[] roots =
        Arrays.stream(eigen.getRealEigenvalues())
            .map(value -> Math.sqrt(Math.max(0, value)))
            .toArray();
    double[][] rows = eigen.getV().getData();
    for (double[] row : rows) {
      Columns.multiply(row, roots, roots.length);
    }
    return rows;
  }

  private static RealVector diagonalExcess(double[][] root) {
    return new ArrayRealVector(Arrays.stream(root).mapToDouble(row -> dot(row, row) - 1).toArray());
  }

  private static double dot(double[] first, double[] second) {
    return new ArrayRealVector(first, false).dotProduct(new ArrayRealVector(second, false));
  }
}
