package org.ulamdb.method.forecast.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.Residuals;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.random.RandomStream;

/**
 * The residuals of several series in the same periods, as rows of length 1, whose dot products are
 * their correlations. Where a series has no residual, as before a product's launch, one is imputed
 * by regression on the others' mean, with noise. Zeros there would understate its correlations.
 */
final class ResidualMatrix {
  /** The number of periods that the usual correlation with the mean is worth. */
  private static final double PRIOR_PERIODS = 8;

  /**
   * One series' residuals.
   *
   * @param deviation of its error of one period
   * @param age by how many periods it ends before the latest of the series
   */
  record Row(Residuals residuals, double deviation, long age) {}

  final double[][] rows;

  /** For each row, its deviation over the largest. */
  final double[] weights;

  final int periods;

  ResidualMatrix(List<Row> series) {
    int[] ages =
        IntStream.iterate(Residuals.MOST - 1, age -> age >= 0, age -> age - 1)
            .filter(age -> series.stream().anyMatch(row -> !Double.isNaN(at(row, age))))
            .toArray();
    periods = ages.length;
    rows =
        series.stream()
            .map(row -> Arrays.stream(ages).mapToDouble(age -> at(row, age)).toArray())
            .toArray(double[][]::new);
    double largest = series.stream().mapToDouble(Row::deviation).max().orElse(0);
    weights =
        series.stream().mapToDouble(row -> largest > 0 ? row.deviation / largest : 0).toArray();
    impute();
    for (double[] row : rows) {
      normalise(row);
    }
  }

  private static double at(Row row, int age) {
    return row.residuals.before(age - row.age);
  }

  /** Scales a vector to length 1, unless it is 0, and returns its former length. */
  static double normalise(double[] vector) {
    double length = Math.sqrt(SeriesMath.sumOfSquares(vector));
    Arrays.setAll(vector, t -> length > 0 ? vector[t] / length : 0);
    return length;
  }

  private void impute() {
    double[] sums = new double[periods];
    int[] counts = new int[periods];
    for (double[] row : rows) {
      for (int t = 0; t < periods; t++) {
        sums[t] += Double.isNaN(row[t]) ? 0 : row[t];
        counts[t] += Double.isNaN(row[t]) ? 0 : 1;
      }
    }
    double[] overlaps = Arrays.stream(rows).mapToDouble(SeriesMath::count).toArray();
    double[] correlations =
        Arrays.stream(rows).mapToDouble(row -> correlationWithOthers(row, sums, counts)).toArray();
    double usual =
        SeriesMath.dot(overlaps, correlations) / Math.max(1, Arrays.stream(overlaps).sum());
    double[] mean = new double[periods];
    Arrays.setAll(mean, t -> sums[t] / counts[t]);
    normalise(mean);
    RandomStream noise = new RandomStream();
    for (int i = 0; i < rows.length; i++) {
      double loading =
          (overlaps[i] * correlations[i] + PRIOR_PERIODS * usual) / (overlaps[i] + PRIOR_PERIODS);
      double rest = Math.sqrt(Math.max(0, 1 - loading * loading));
      noise.open(0, i);
      for (int t = 0; t < periods; t++) {
        if (Double.isNaN(rows[i][t])) {
          rows[i][t] = loading * Math.sqrt(periods) * mean[t] + rest * noise.nextNormal();
        }
      }
    }
  }

  private double correlationWithOthers(double[] row, double[] sums, int[] counts) {
    double[] own = new double[periods];
    double[] others = new double[periods];
    for (int t = 0; t < periods; t++) {
      if (!Double.isNaN(row[t]) && counts[t] > 1) {
        own[t] = row[t];
        others[t] = (sums[t] - row[t]) / (counts[t] - 1);
      }
    }
    normalise(own);
    normalise(others);
    return SeriesMath.dot(own, others);
  }

  /** The sum of the rows, each times its entry of a vector. */
  double[] combination(double[] factors) {
    double[] sum = new double[periods];
    for (int i = 0; i < rows.length; i++) {
      SeriesMath.addTo(sum, rows[i], factors[i]);
    }
    return sum;
  }

  /**
   * X'X for some rows X: it has a row and a column for each period, however many series there are.
   */
  double[][] gram(UnaryOperator<double[]> ofRow) {
    double[][] gram = new double[periods][periods];
    for (double[] row : rows) {
      CancellationPoint.poll();
      double[] changed = ofRow.apply(row);
      for (int t = 0; t < periods; t++) {
        SeriesMath.addTo(gram[t], changed, changed[t]);
      }
    }
    return gram;
  }
}
