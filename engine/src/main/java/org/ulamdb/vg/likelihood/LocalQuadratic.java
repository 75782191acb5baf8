package org.ulamdb.vg.likelihood;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The gradient and the observed information of a log-likelihood at a point, by central differences.
 * An axis with a step of 0 is held fixed: it has no slope, and a curvature of 1.
 */
record LocalQuadratic(double[] gradient, double[][] information) {
  /** An eigenvalue under this share of the largest is rounding error. */
  private static final double FLAT = 1e-12;

  /** Gives nothing if a step leads to an impossible point. */
  static Optional<LocalQuadratic> at(
      LogLikelihood likelihood, double[] point, double value, double[] steps) {
    int size = point.length;
    double[] gradient = new double[size];
    double[][] information = new double[size][size];
    double[] drops = new double[size];
    for (int i = 0; i < size; i++) {
      information[i][i] = 1;
      if (steps[i] == 0) {
        continue;
      }
      double above = likelihood.at(moved(point, i, steps[i]));
      double below = likelihood.at(moved(point, i, -steps[i]));
      drops[i] = (value - above) + (value - below);
      gradient[i] = (above - below) / (2 * steps[i]);
      information[i][i] = drops[i] / (steps[i] * steps[i]);
      for (int j = 0; j < i; j++) {
        if (steps[j] > 0) {
          double both =
              (value - likelihood.at(moved(moved(point, i, steps[i]), j, steps[j])))
                  + (value - likelihood.at(moved(moved(point, i, -steps[i]), j, -steps[j])));
          information[i][j] = (both - drops[i] - drops[j]) / (2 * steps[i] * steps[j]);
          information[j][i] = information[i][j];
        }
      }
      if (!Arrays.stream(information[i]).allMatch(Double::isFinite)) {
        return Optional.empty();
      }
    }
    return Optional.of(new LocalQuadratic(gradient, information));
  }

  static double[] moved(double[] point, int axis, double distance) {
    double[] moved = point.clone();
    moved[axis] += distance;
    return moved;
  }

  /**
   * The inverse of an information matrix whose eigenvalues have been made positive, so that
   * Newton's step leads uphill anywhere.
   *
   * @param definite whether they all were, so that this is a covariance
   */
  record Inverse(RealMatrix matrix, boolean definite) {
    static Inverse of(double[][] information) {
      int size = information.length;
      double[] units = new double[size];
      Arrays.setAll(units, i -> 1 / Math.sqrt(Math.max(FLAT, Math.abs(information[i][i]))));
      RealMatrix scaled = MatrixUtils.createRealMatrix(size, size);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          scaled.setEntry(i, j, information[i][j] * (units[i] * units[j]));
        }
      }
      EigenDecomposition eigen = new EigenDecomposition(scaled);
      RealMatrix inverse = MatrixUtils.createRealMatrix(size, size);
      boolean definite = true;
      for (int i = 0; i < size; i++) {
        double value = eigen.getRealEigenvalue(i);
        RealVector direction =
            eigen.getEigenvector(i).ebeMultiply(MatrixUtils.createRealVector(units));
        inverse =
            inverse.add(
                direction.mapDivide(Math.max(FLAT, Math.abs(value))).outerProduct(direction));
        definite &= value > FLAT;
      }
      return new Inverse(inverse, definite);
    }
  }
}
