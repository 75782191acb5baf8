package org.ulamdb.method.forecast.model;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.CancellationPoint;

/**
 * A least-squares fit to which columns are added one at a time, by the modified Gram-Schmidt
 * process. Trying a column costs as little as adding it.
 */
public final class StepwiseLeastSquares {
  /** A column with a smaller share of its own is a combination of the others. */
  private static final double COLLINEAR = 1e-9;

  /** Residuals below this share of the values are rounding. */
  private static final double ROUNDING = 1e-20;

  private final List<double[]> orthonormal = new ArrayList<>();

  /** The columns of the triangular factor R. */
  private final List<double[]> triangle = new ArrayList<>();

  private final List<Double> projections = new ArrayList<>();
  private final double[] residuals;
  private final double leastSquares;

  public StepwiseLeastSquares(double[] values) {
    residuals = values.clone();
    leastSquares = ROUNDING * Math.max(values.length, SeriesMath.sumOfSquares(values));
  }

  public int size() {
    return orthonormal.size();
  }

  public int freedom() {
    return residuals.length - size();
  }

  public double[] residuals() {
    return residuals;
  }

  public double squares() {
    return Math.max(leastSquares, SeriesMath.sumOfSquares(residuals));
  }

  public double variance() {
    return squares() / Math.max(1, freedom());
  }

  /** The square of the t statistic that a column would have; 0 if it cannot be added. */
  public double evidence(double[] column) {
    double[] own = column.clone();
    if (orthogonalise(own)[size()] == 0) {
      return 0;
    }
    double projection = SeriesMath.dot(own, residuals);
    double gain = projection * projection;
    return gain * (freedom() - 1) / Math.max(leastSquares, squares() - gain);
  }

  /** Adds a column, unless the others span it or no degree of freedom would be left. */
  public boolean add(double[] column) {
    double[] own = column.clone();
    double[] weights = orthogonalise(own);
    if (weights[size()] == 0) {
      return false;
    }
    orthonormal.add(own);
    triangle.add(weights);
    projections.add(subtract(residuals, own));
    return true;
  }

  private double[] orthogonalise(double[] column) {
    CancellationPoint.poll();
    double before = SeriesMath.sumOfSquares(column);
    double[] weights = new double[size() + 1];
    for (int i = 0; i < size(); i++) {
      weights[i] = subtract(column, orthonormal.get(i));
    }
    double after = SeriesMath.sumOfSquares(column);
    if (after > COLLINEAR * before && freedom() > 1) {
      double norm = Math.sqrt(after);
      weights[size()] = norm;
      Arrays.setAll(column, t -> column[t] / norm);
    }
    return weights;
  }

  private static double subtract(double[] vector, double[] direction) {
    double projection = SeriesMath.dot(vector, direction);
    for (int t = 0; t < vector.length; t++) {
      vector[t] -= projection * direction[t];
    }
    return projection;
  }

  public double[] coefficients() {
    double[] coefficients = Doubles.toArray(projections);
    for (int j = size() - 1; j >= 0; j--) {
      coefficients[j] /= triangle.get(j)[j];
      for (int i = 0; i < j; i++) {
        coefficients[i] -= triangle.get(j)[i] * coefficients[j];
      }
    }
    return coefficients;
  }

  /** The covariance matrix of the coefficients from an index on. */
  public double[][] covariance(int from) {
    int count = size() - from;
    // Row i is that of the inverse of R, whose lower right block is the inverse of R's.
    double[][] inverse = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = i; j < count; j++) {
        double[] column = triangle.get(from + j);
        double sum = i == j ? 1 : 0;
        for (int k = i; k < j; k++) {
          sum -= inverse[i][k] * column[from + k];
        }
        inverse[i][j] = sum / column[from + j];
      }
    }
    double variance = variance();
    double[][] covariance = new double[count][count];
    for (int i = 0; i < count; i++) {
      double[] row = inverse[i];
      Arrays.setAll(covariance[i], j -> variance * SeriesMath.dot(row, inverse[j]));
    }
    return covariance;
  }
}
