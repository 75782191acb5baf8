package org.ulamdb.vg.family;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.ReproducibleMath;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.GammaFunctions;
import org.ulamdb.vg.distribution.NormalTail;

/**
 * The log density of one observation under parameters that differ by world, by the textbook
 * formulas of the families that likelihoods use most. Where a formula does not hold, or its terms
 * would cancel, it gives a value that is not finite, and the distribution is asked. One thread uses
 * it.
 */
final class LikelihoodKernel {
  /** Up to this count or shape, cancellation leaves nine decimal places. */
  private static final double MODERATE = 1e5;

  private final NumericArguments arguments;
  private ColumnVector[] vectors = {};
  private double[] result = {};
  private double[] terms = {};
  private double[] scratch = {};
  private int count;

  /** One of the methods below. */
  @FunctionalInterface
  interface Formula {
    void write(LikelihoodKernel kernel, double x);
  }

  LikelihoodKernel(FamilyCall call) {
    arguments = new NumericArguments(call.binding());
  }

  /** Takes arguments of which none is NULL. */
  void apply(Formula formula, ColumnVector[] given, double x, double[] densities, int size) {
    if (terms.length < size) {
      terms = new double[size];
      scratch = new double[size];
    }
    vectors = given;
    result = densities;
    count = size;
    formula.write(this, x);
  }

  void normal(double x) {
    standardNormal(x, 0);
  }

  void logNormal(double x) {
    standardNormal(log(x), log(x));
  }

  private void standardNormal(double x, double logJacobian) {
    double[] means = column(0);
    double[] sds = column(1);
    double[] values = result;
    double peak = NormalTail.logDensity(0) - logJacobian;
    for (int i = 0; i < count; i++) {
      double z = (x - means[i]) / sds[i];
      values[i] = peak - 0.5 * z * z;
    }
    Columns.subtract(values, logarithms(1, sds), count);
  }

  void exponential(double x) {
    double[] rates = column(0);
    fill(x >= 0 ? 0 : Double.NaN);
    addTimes(1, logarithms(0, rates));
    addTimes(-x, rates);
  }

  void poisson(double x) {
    double[] means = column(0);
    fill(isCount(x) ? -GammaFunctions.logFactorial(x) : Double.NaN);
    addTimes(x, logarithms(0, means));
    addTimes(-1, means);
  }

  void bernoulli(double x) {
    trials(1, x, column(0));
  }

  void binomial(double x) {
    trials(isConstant(0) ? arguments.read(0, vectors, 0) : Double.NaN, x, column(1));
  }

  private void trials(double trials, double successes, double[] chances) {
    double failures = trials - successes;
    if (!isCount(successes) || !isCount(failures)) {
      fill(Double.NaN);
      return;
    }
    fill(
        successes == 0 || failures == 0
            ? 0
            : GammaFunctions.logFactorial(trials)
                - GammaFunctions.logFactorial(successes)
                - GammaFunctions.logFactorial(failures));
    if (failures > 0) {
      Columns.negate(chances, count);
      ReproducibleMath.log1p(chances, terms, scratch, count);
      addTimes(failures, terms);
      Columns.negate(chances, count);
    }
    if (successes > 0) {
      log(chances, scratch, count);
      addTimes(successes, chances);
    }
  }

  void gammaByScale(double x) {
    double[] rates = column(1);
    Columns.reciprocal(rates, count);
    gamma(x, rates);
  }

  void gammaByRate(double x) {
    gamma(x, column(1));
  }

  /** With y = rate × (x − shift), it is shape log y − y − log Γ(shape) − log(x − shift). */
  private void gamma(double x, double[] rates) {
    double distance = isConstant(2) ? x - column(2)[0] : Double.NaN;
    double[] shapes = column(0);
    if (isConstant(0)) {
      fill(-logGamma(shapes[0]));
    } else {
      for (int i = 0; i < count; i++) {
        result[i] = -logGamma(shapes[i]);
      }
    }
    StreamBlock.transform(result, count, -log(distance), 1);
    StreamBlock.transform(rates, count, 0, distance);
    addTimes(-1, rates);
    log(rates, scratch, count);
    Columns.multiply(rates, shapes, count);
    addTimes(1, rates);
  }

  /** With t = shape log(x / scale), it is log shape − log x + t − exp t. */
  void weibull(double x) {
    double[] shapes = column(0);
    fill(-log(x));
    addTimes(1, logarithms(0, shapes));
    double[] exponents = logarithms(1, column(1));
    StreamBlock.transform(exponents, count, log(x), -1);
    Columns.multiply(exponents, shapes, count);
    addTimes(1, exponents);
    exp(exponents, scratch, count);
    addTimes(-1, exponents);
  }

  private static double logGamma(double shape) {
    return shape <= MODERATE ? GammaFunctions.logFactorial(shape) - log(shape) : Double.NaN;
  }

  private static boolean isCount(double x) {
    return x >= 0 && x <= MODERATE && x == Math.rint(x);
  }

  private double[] column(int parameter) {
    return arguments.column(parameter, vectors, count);
  }

  private boolean isConstant(int parameter) {
    return arguments.isConstant(parameter, vectors);
  }

  /** The logarithms of a parameter's column, in an array that the next call overwrites. */
  private double[] logarithms(int parameter, double[] values) {
    if (isConstant(parameter)) {
      Arrays.fill(terms, 0, count, log(values[0]));
    } else {
      System.arraycopy(values, 0, terms, 0, count);
      log(terms, scratch, count);
    }
    return terms;
  }

  private void fill(double value) {
    Arrays.fill(result, 0, count, value);
  }

  private void addTimes(double factor, double[] values) {
    double[] sums = result;
    for (int i = 0; i < count; i++) {
      sums[i] += factor * values[i];
    }
  }
}
