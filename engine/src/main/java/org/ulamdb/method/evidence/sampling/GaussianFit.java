package org.ulamdb.method.evidence.sampling;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A multivariate normal distribution with the mean and covariance of some particles. Points are
 * held as one array for each coordinate.
 */
final class GaussianFit {
  /** Added to each variance, as a share of it, so that clones leave the covariance invertible. */
  private static final double RIDGE = 1e-9;

  private final double[] means;

  /** The lower triangular root of the covariance. */
  private final double[][] root;

  private GaussianFit(double[] means, double[][] root) {
    this.means = means;
    this.root = root;
  }

  /** Fits the points in a range. There is none if they do not span all coordinates. */
  static Optional<GaussianFit> of(double[][] points, int from, int to) {
    int dimension = points.length;
    double[] means = new double[dimension];
    double[][] centred = new double[dimension][];
    double[][] covariance = new double[dimension][dimension];
    for (int j = 0; j < dimension; j++) {
      double mean = StatUtils.mean(points[j], from, to - from);
      means[j] = mean;
      centred[j] = Arrays.stream(points[j], from, to).map(value -> value - mean).toArray();
      for (int k = 0; k <= j; k++) {
        covariance[j][k] = dot(centred[j], centred[k]) / (to - from);
        covariance[k][j] = covariance[j][k];
      }
      covariance[j][j] *= 1 + RIDGE;
    }
    try {
      RealMatrix matrix = new Array2DRowRealMatrix(covariance, false);
      return Optional.of(
          new GaussianFit(means, new CholeskyDecomposition(matrix, 0, 0).getL().getData()));
    } catch (NonPositiveDefiniteMatrixException degenerate) {
      return Optional.empty();
    }
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  /** Some points in the coordinates in which the distribution is standard. */
  double[][] standardize(double[][] points) {
    double[][] standard = new double[points.length][];
    for (int j = 0; j < points.length; j++) {
      double mean = means[j];
      standard[j] = Arrays.stream(points[j]).map(value -> value - mean).toArray();
      for (int k = 0; k < j; k++) {
        addMultiple(standard[j], -root[j][k], standard[k]);
      }
      MathArrays.scaleInPlace(1 / root[j][j], standard[j]);
    }
    return standard;
  }

  /** The reverse of {@link #standardize}. */
  double[][] restore(double[][] standard) {
    double[][] points = new double[standard.length][standard[0].length];
    for (int j = 0; j < points.length; j++) {
      Arrays.fill(points[j], means[j]);
      for (int k = 0; k <= j; k++) {
        addMultiple(points[j], root[j][k], standard[k]);
      }
    }
    return points;
  }

  private static void addMultiple(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }
}
