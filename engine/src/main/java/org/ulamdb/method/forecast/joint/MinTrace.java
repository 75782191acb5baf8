package org.ulamdb.method.forecast.joint;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.selection.Prediction;

/**
 * Reconciles the forecasts of series with those of their totals, by Wickramasuriya, Athanasopoulos
 * and Hyndman's MinT with shrinkage: y − W C' (C W C')⁻¹ C y, where C y holds each total less its
 * parts, and W is the errors' covariance matrix.
 *
 * <p>W is a diagonal plus a matrix of low rank, and is never formed. The system is solved by
 * conjugate gradients, at a cost for each iteration that is linear in the number of series.
 */
public final class MinTrace {
  /**
   * Errors far ahead are less alike than the residuals, and this keeps the system well conditioned.
   */
  private static final double LEAST_SHRINKAGE = 0.1;

  private static final int MOST_ITERATIONS = 500;
  private static final double TOLERANCE = 1e-7;

  /** How often the parts that leave their bounds are fixed there, and the rest solved again. */
  private static final int MOST_ROUNDS = 4;

  /** A total without error gets this share of its parts', which keeps the system regular. */
  private static final double LEAST_DEVIATION = 1e-3;

  private final List<BaseForecast> series;
  private final List<int[]> totals;
  private final int parts;
  private final ResidualMatrix residuals;
  private final double shrinkage;

  /**
   * Prepares the reconciliation.
   *
   * @param series the parts, and then the totals
   * @param totals for each total, the numbers of its parts
   */
  public MinTrace(List<BaseForecast> series, List<int[]> totals) {
    this.series = series;
    this.totals = totals;
    parts = series.size() - totals.size();
    residuals =
        new ResidualMatrix(
            series.stream()
                .map(each -> new ResidualMatrix.Row(each.residuals(), each.deviation(), 0))
                .toList());
    shrinkage = shrinkage();
  }

  /** Schäfer and Strimmer's: the correlations' variances over their squares, each summed. */
  private double shrinkage() {
    double[][] gram = residuals.gram(row -> row);
    double squares = -series.size();
    double products = 0;
    for (int t = 0; t < gram.length; t++) {
      squares += SeriesMath.sumOfSquares(gram[t]);
      products += gram[t][t] * gram[t][t];
    }
    for (double[] row : residuals.rows) {
      products -= SeriesMath.sumOfSquares(SeriesMath.map(row, value -> value * value));
    }
    int periods = residuals.periods;
    double share = (periods * products - squares) / (periods - 1) / squares;
    return periods > 2 && share < 1 ? Math.max(LEAST_SHRINKAGE, share) : 1;
  }

  /**
   * The reconciled forecasts of the parts for one period. Each total's is the sum of its parts'.
   */
  public double[] reconcile(int period) {
    double[] base = series.stream().mapToDouble(each -> each.at(period).forecast()).toArray();
    double[] deviations = new double[base.length];
    Arrays.setAll(deviations, i -> isCertain(series.get(i).at(period)) ? 0 : residuals.weights[i]);
    for (int total = 0; total < totals.size(); total++) {
      double ofParts = Math.sqrt(sumOfSquares(deviations, total));
      deviations[parts + total] =
          ofParts == 0 ? 1 : Math.max(deviations[parts + total], LEAST_DEVIATION * ofParts);
    }
    double[] result = new double[parts];
    boolean inBounds = false;
    for (int round = 0; round < MOST_ROUNDS && !inBounds; round++) {
      double[] changes = changes(base, deviations);
      inBounds = true;
      for (int i = 0; i < parts; i++) {
        result[i] = series.get(i).bounds().clamp(base[i] - changes[i]);
        if (result[i] != base[i] - changes[i]) {
          inBounds = false;
          base[i] = result[i];
          deviations[i] = 0;
        }
      }
    }
    return result;
  }

  private static boolean isCertain(Prediction prediction) {
    return prediction.low() == prediction.high();
  }

  private double sumOfSquares(double[] deviations, int total) {
    return Arrays.stream(totals.get(total)).mapToDouble(i -> deviations[i] * deviations[i]).sum();
  }

  /** W C' (C W C')⁻¹ C y. Each constraint is scaled by its deviation without correlations. */
  private double[] changes(double[] base, double[] deviations) {
    double[] scales = new double[totals.size()];
    for (int total = 0; total < scales.length; total++) {
      double own = deviations[parts + total];
      scales[total] = 1 / Math.sqrt(own * own + sumOfSquares(deviations, total));
    }
    double[] gaps = gaps(base, scales);
    double size = SeriesMath.largestMagnitude(gaps);
    if (size == 0) {
      return new double[base.length];
    }
    RealLinearOperator system =
        new RealLinearOperator() {
          @Override
          public int getRowDimension() {
            return scales.length;
          }

          @Override
          public int getColumnDimension() {
            return scales.length;
          }

          @Override
          public RealVector operate(RealVector multipliers) {
            return new ArrayRealVector(
                gaps(spread(multipliers.toArray(), scales, deviations), scales), false);
          }
        };
    RealVector solution = new ArrayRealVector(scales.length);
    try {
      new ConjugateGradient(MOST_ITERATIONS, TOLERANCE, false)
          .solveInPlace(system, new ArrayRealVector(gaps).mapDivide(size), solution);
    } catch (MaxCountExceededException slow) {
      // Any parts add up to their totals, so the solution so far is only a little less than the
      // best.
    }
    return spread(solution.mapMultiply(size).toArray(), scales, deviations);
  }

  /** C y. */
  private double[] gaps(double[] values, double[] scales) {
    double[] gaps = new double[totals.size()];
    for (int total = 0; total < gaps.length; total++) {
      double gap = values[parts + total];
      for (int part : totals.get(total)) {
        gap -= values[part];
      }
      gaps[total] = scales[total] * gap;
    }
    return gaps;
  }

  /** W C' m. */
  private double[] spread(double[] multipliers, double[] scales, double[] deviations) {
    CancellationPoint.poll();
    double[] forces = new double[series.size()];
    for (int total = 0; total < multipliers.length; total++) {
      forces[parts + total] = scales[total] * multipliers[total];
      for (int part : totals.get(total)) {
        forces[part] -= forces[parts + total];
      }
    }
    Arrays.setAll(forces, i -> deviations[i] * forces[i]);
    double[] common = residuals.combination(forces);
    Arrays.setAll(
        forces,
        i ->
            deviations[i]
                * (shrinkage * forces[i]
                    + (1 - shrinkage) * SeriesMath.dot(residuals.rows[i], common)));
    return forces;
  }
}
