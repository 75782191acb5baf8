package org.ulamdb.vg.likelihood;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.likelihood.LocalQuadratic.Inverse;

/** The standard errors of fitted parameters, from the information by the delta method. */
final class StandardErrors {
  private static final double STEP = 1e-6;

  private StandardErrors() {}

  /**
   * The inverse of the scores' outer product, which estimates the information where the likelihood
   * has corners and so no second derivatives (Berndt, Hall, Hall and Hausman, 1974).
   */
  static Inverse fromScores(LogLikelihood likelihood, double[] point) {
    int size = point.length;
    WeightedValues exact = likelihood.points().exact();
    WeightedValues censored = likelihood.points().censored();
    double[] centre = terms(likelihood, point);
    double[][] scores = new double[size][centre.length];
    double[][] information = new double[size][size];
    double[] weights = Doubles.concat(exact.weights(), censored.weights());
    for (int i = 0; i < size; i++) {
      if (likelihood.space().axes().get(i).endAt(point[i]) != null) {
        information[i][i] = 1;
        continue;
      }
      double[] moved = terms(likelihood, LocalQuadratic.moved(point, i, STEP));
      Arrays.setAll(scores[i], each -> (moved[each] - centre[each]) / STEP);
      for (int j = 0; j <= i; j++) {
        for (int each = 0; each < centre.length; each++) {
          double product = weights[each] * scores[i][each] * scores[j][each];
          information[i][j] += Double.isFinite(product) ? product : 0;
        }
        information[j][i] = information[i][j];
      }
    }
    return Inverse.of(information);
  }

  /** What each point adds to the log-likelihood. */
  private static double[] terms(LogLikelihood likelihood, double[] point) {
    Distribution distribution = likelihood.distribution(point);
    DoubleStream exact = Arrays.stream(likelihood.points().exact().values());
    DoubleStream censored = Arrays.stream(likelihood.points().censored().values());
    if (distribution == null) {
      return DoubleStream.concat(exact, censored).map(x -> Double.NaN).toArray();
    }
    double observable = likelihood.logObservable(distribution);
    return DoubleStream.concat(
            exact.map(distribution::logDensity),
            censored.map(x -> LogLikelihood.logAtLeast(distribution, x)))
        .map(term -> term - observable)
        .toArray();
  }

  /**
   * Takes the covariance of the coordinates. An end of the distribution that lies at an observed
   * value is off by an exponential gap, whose root mean square is √2 times the spacing of the
   * values there. A parameter at any other edge has no standard error, and gets NaN.
   */
  static double[] of(
      LogLikelihood likelihood, double[] point, RealMatrix covariance, Distribution fitted) {
    SearchSpace space = likelihood.space();
    double[] parameters = space.parametersAt(point);
    RealMatrix slopes = MatrixUtils.createRealMatrix(parameters.length, point.length);
    for (int i = 0; i < point.length; i++) {
      if (space.axes().get(i).endAt(point[i]) instanceof SearchAxis.Edge edge) {
        // A held axis has the variance 1, so its slope is its effect.
        double[] inside = space.valuesAt(point);
        boolean atValue = !Double.isNaN(edge.observed());
        inside[i] =
            atValue
                ? Math.sqrt(2) / fitted.density(edge.observed()) / likelihood.data().size()
                : 0.5;
        double[] moved = space.parameters().apply(inside);
        for (int j = 0; j < parameters.length; j++) {
          double effect = moved[j] - parameters[j];
          slopes.setEntry(j, i, atValue || effect == 0 ? effect : Double.NaN);
        }
      } else {
        double step = 1e-3 * Math.min(1, Math.sqrt(covariance.getEntry(i, i)));
        double[] above = space.parametersAt(LocalQuadratic.moved(point, i, step));
        double[] below = space.parametersAt(LocalQuadratic.moved(point, i, -step));
        for (int j = 0; j < parameters.length; j++) {
          slopes.setEntry(j, i, (above[j] - below[j]) / (2 * step));
        }
      }
    }
    double[] errors = new double[parameters.length];
    Arrays.setAll(errors, j -> spread(slopes.getRowVector(j), covariance));
    return errors;
  }

  /** Scaled so that no square overflows or underflows. */
  private static double spread(RealVector slopes, RealMatrix covariance) {
    double unit = slopes.getL1Norm();
    RealVector scaled = slopes.mapDivide(unit);
    return unit == 0 ? 0 : unit * Math.sqrt(scaled.dotProduct(covariance.operate(scaled)));
  }
}
