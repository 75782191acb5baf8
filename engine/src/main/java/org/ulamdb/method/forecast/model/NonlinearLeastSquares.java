package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.ulamdb.random.ReproducibleMath;

/**
 * Minimises a sum of squares by the method of Levenberg and Marquardt, which needs far fewer
 * evaluations than a general optimiser. A parameter with bounds is searched as an angle, whose sine
 * spans them.
 */
public final class NonlinearLeastSquares implements ValueAndJacobianFunction {
  private static final int MOST_ITERATIONS = 100;
  private static final double STEP = 1e-6;

  /** At a bound the sine is flat, and a search that started there would stay. */
  private static final double MOST_FIRST_SINE = 0.999;

  /** Stands for a residual that has overflowed, so that the search turns back. */
  private static final double HUGE = 1e10;

  @FunctionalInterface
  public interface ResidualFunction {
    void compute(double[] parameters, double[] residuals);
  }

  /** For each parameter; both infinite if it is free. */
  public record Bounds(double[] low, double[] high) {}

  /** The squares are infinite if no parameters gave finite ones. */
  public record Solution(double[] parameters, double squares) {
    /** Up to a constant, for a number of normal errors, whose variance is a parameter too. */
    public double aicc(int count, int estimated) {
      int all = estimated + 1;
      return count * ReproducibleMath.log(squares) + 2.0 * all * count / (count - all - 1);
    }
  }

  private final ResidualFunction function;
  private final int count;
  private final Bounds bounds;
  private Solution best;

  // The optimiser asks for the same point's residuals several times.
  private double[] lastPoint = {Double.NaN};
  private double[] lastResiduals = {};

  private NonlinearLeastSquares(
      ResidualFunction function, int count, double[] start, Bounds bounds) {
    this.function = function;
    this.count = count;
    this.bounds = bounds;
    best = new Solution(start, Double.POSITIVE_INFINITY);
  }

  /** The search ends when a step lowers the squares by less than the tolerance's share. */
  public static Solution minimise(
      ResidualFunction function, int count, double[] start, Bounds bounds, double tolerance) {
    return new NonlinearLeastSquares(function, count, start, bounds).search(start, tolerance);
  }

  private Solution search(double[] start, double tolerance) {
    double[] point = new double[start.length];
    Arrays.setAll(point, i -> coordinate(i, start[i]));
    if (SeriesMath.sumOfSquares(residualsAt(point)) == 0 || point.length == 0) {
      return best;
    }
    LeastSquaresBuilder problem =
        new LeastSquaresBuilder()
            .model(this)
            .lazyEvaluation(true)
            .target(new double[count])
            .start(point)
            .maxIterations(MOST_ITERATIONS)
            .maxEvaluations(10 * MOST_ITERATIONS);
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(tolerance)
          .optimize(problem.build());
      return best;
    } catch (MathIllegalStateException onRidge) {
      // Where terms nearly cancel the search crawls, but all points there forecast alike.
      return best;
    }
  }

  private double coordinate(int i, double parameter) {
    double width = bounds.high[i] - bounds.low[i];
    double sine = 2 * (parameter - bounds.low[i]) / width - 1;
    return Double.isInfinite(width)
        ? parameter
        : StrictMath.asin(Math.max(-MOST_FIRST_SINE, Math.min(MOST_FIRST_SINE, sine)));
  }

  private double parameter(int i, double coordinate) {
    double width = bounds.high[i] - bounds.low[i];
    return Double.isInfinite(width)
        ? coordinate
        : bounds.low[i] + width * (1 + StrictMath.sin(coordinate)) / 2;
  }

  private double[] evaluate(double[] point) {
    double[] parameters = new double[point.length];
    Arrays.setAll(parameters, i -> parameter(i, point[i]));
    double[] residuals = new double[count];
    function.compute(parameters, residuals);
    double squares = SeriesMath.sumOfSquares(residuals);
    if (squares < best.squares) {
      best = new Solution(parameters, squares);
    } else if (!(squares < HUGE * HUGE)) {
      Arrays.fill(residuals, HUGE);
    }
    return residuals;
  }

  private double[] residualsAt(double[] point) {
    if (!Arrays.equals(point, lastPoint)) {
      lastPoint = point.clone();
      lastResiduals = evaluate(point);
    }
    return lastResiduals;
  }

  @Override
  public RealVector computeValue(double[] point) {
    return new ArrayRealVector(residualsAt(point), false);
  }

  @Override
  public RealMatrix computeJacobian(double[] point) {
    double[] residuals = residualsAt(point);
    double[][] jacobian = new double[count][point.length];
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += STEP;
      double[] changed = evaluate(moved);
      for (int t = 0; t < count; t++) {
        jacobian[t][i] = (changed[t] - residuals[t]) * (1 / STEP);
      }
    }
    return new Array2DRowRealMatrix(jacobian, false);
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return Pair.create(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }
}
