package org.ulamdb.method.forecast.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.SeriesMath;

/**
 * A Gaussian copula for the innovations of many series: each is a combination of common factors and
 * noise of its own, with variance 1.
 *
 * <p>The first factor is the error of the series' total. So the total gets the variance that its
 * residuals show, even from correlations that are each too small to see. The others are the
 * principal components of what is left. With no more series or periods than factors, this is just
 * the sample correlation matrix.
 */
final class FactorModel {
  private static final int MOST_FACTORS = 64;
  private static final int LEAST_PERIODS = 3;
  private static final double NEGLIGIBLE = 1e-9;

  /** A model that follows its innovation loosely gets a larger loading, up to this one. */
  private static final double MOST_RAISED_LOADING = 0.95;

  // For the persistence of the total, which matters most, and of any other factor.
  private static final double TOTAL_EVIDENCE = 2;
  private static final double OTHER_EVIDENCE = 9;

  /** For each series and factor. */
  final float[][] loadings;

  /** For each series, the standard deviation of its own noise. */
  final double[] ownDeviations;

  final List<FactorPersistence> factors = new ArrayList<>();

  FactorModel(List<ResidualMatrix.Row> series) {
    ResidualMatrix matrix = new ResidualMatrix(series);
    List<double[]> directions = new ArrayList<>();
    double totalDeviation = 0;
    if (matrix.periods >= LEAST_PERIODS && series.size() > 1) {
      double[] total = matrix.combination(matrix.weights);
      totalDeviation = ResidualMatrix.normalise(total);
      directions.add(total);
      directions.addAll(components(matrix, total));
    }
    for (double[] direction : directions) {
      factors.add(
          FactorPersistence.of(direction, factors.isEmpty() ? TOTAL_EVIDENCE : OTHER_EVIDENCE));
    }
    double[][] found = new double[series.size()][];
    double independent = 0;
    for (int i = 0; i < found.length; i++) {
      CancellationPoint.poll();
      double[] row = matrix.rows[i];
      found[i] = directions.stream().mapToDouble(each -> SeriesMath.dot(each, row)).toArray();
      double linearity = series.get(i).residuals().linearity();
      double common = linearity * linearity * SeriesMath.sumOfSquares(found[i]);
      independent += matrix.weights[i] * matrix.weights[i] * (1 - common);
    }
    // What the series draw on their own adds to their total too, so the first factor gives way.
    double kept =
        totalDeviation > 0
            ? Math.sqrt(Math.max(0, 1 - independent / totalDeviation / totalDeviation))
            : 0;
    loadings = new float[found.length][directions.size()];
    ownDeviations = new double[found.length];
    for (int i = 0; i < found.length; i++) {
      if (!directions.isEmpty()) {
        setFirst(found[i], kept * found[i][0], series.get(i).residuals().linearity());
      }
      for (int k = 0; k < directions.size(); k++) {
        loadings[i][k] = (float) found[i][k];
      }
      ownDeviations[i] = Math.sqrt(Math.max(0, 1 - SeriesMath.sumOfSquares(found[i])));
    }
  }

  /** Gives the values a correlation with the first factor, and shrinks the others to make room. */
  private static void setFirst(double[] loadings, double correlation, double linearity) {
    double limit = Math.max(Math.abs(correlation), MOST_RAISED_LOADING);
    double first = Math.max(-limit, Math.min(limit, correlation / linearity));
    loadings[0] = 0;
    double excess = SeriesMath.sumOfSquares(loadings) / Math.max(NEGLIGIBLE, 1 - first * first);
    Arrays.setAll(loadings, k -> loadings[k] / Math.sqrt(Math.max(1, excess)));
    loadings[0] = first;
  }

  private static List<double[]> components(ResidualMatrix matrix, double[] total) {
    double[][] gram =
        matrix.gram(
            row -> {
              double[] rest = row.clone();
              SeriesMath.addTo(rest, total, -SeriesMath.dot(row, total));
              return rest;
            });
    // The identity changes no eigenvector, and spares the solver a cluster of zeros.
    RealMatrix shifted =
        MatrixUtils.createRealMatrix(gram).add(MatrixUtils.createRealIdentityMatrix(gram.length));
    EigenDecomposition eigen = new EigenDecomposition(shifted);
    return IntStream.range(0, Math.min(gram.length, MOST_FACTORS - 1))
        .filter(k -> eigen.getRealEigenvalue(k) > 1 + NEGLIGIBLE * matrix.rows.length)
        .mapToObj(k -> eigen.getEigenvector(k).toArray())
        .toList();
  }
}
