package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;

/** The gamma function and the regularised incomplete gamma functions, as logarithms. */
public final class GammaFunctions {
  /** From this shape on, the saddle-point formula is good to about eleven digits near the mean. */
  static final double LARGE_SHAPE = 1e6;

  static final int MAX_TERMS = 100_000;
  static final double EPSILON = 0x1p-52;

  private static final double STIRLING_FROM = 12;

  private GammaFunctions() {}

  /** log Γ(a + 1), for a > −1. */
  public static double logFactorial(double a) {
    if (Math.abs(a) < 1e-3) {
      // The Taylor series: Euler's constant, then ζ(n)/n with alternating signs.
      double higher = -0.4006856343865314 + a * (0.27058080842778454 - a * 0.207385551028674);
      return a * (-0.5772156649015329 + a * (0.8224670334241132 + a * higher));
    }
    double shifted = a;
    double product = 1;
    while (shifted < STIRLING_FROM) {
      shifted++;
      product *= shifted;
    }
    double stirling = (shifted + 0.5) * log(shifted) - shifted + NormalTail.LOG_ROOT_TWO_PI;
    return stirling + stirlingError(shifted) - log(product);
  }

  private static double stirlingError(double a) {
    double s = 1 / (a * a);
    double higher = 1.0 / 1680 - s * (1.0 / 1188 - s * (691.0 / 360360));
    return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * higher))) / a;
  }

  /** log(xᵃ e⁻ˣ / Γ(a + 1)), for x > 0. */
  public static double logPoissonTerm(double a, double x) {
    return logPoissonTerm(a, x, log(x), x - a);
  }

  /**
   * The same, for a caller that knows log x and x − a better than x itself. Loader's form (2000)
   * keeps large terms from cancelling.
   */
  static double logPoissonTerm(double a, double x, double logX, double excess) {
    if (a < STIRLING_FROM) {
      return a * logX - x - logFactorial(a);
    }
    double logA = log(a);
    double deviance;
    if (Math.abs(excess) < 0.5 * a) {
      deviance = deviance(a, excess);
    } else {
      deviance = excess - a * (x / a > Double.MIN_NORMAL ? log(x / a) : logX - logA);
    }
    return -deviance - stirlingError(a) - 0.5 * logA - NormalTail.LOG_ROOT_TWO_PI;
  }

  /** excess − a log(1 + excess/a), for |excess| under a/2, by the series of the inverse tanh. */
  static double deviance(double a, double excess) {
    double v = excess / (2 * a + excess);
    double sum = excess * v;
    double power = 2 * a * v;
    for (int n = 3; ; n += 2) {
      power *= v * v;
      double next = sum - power / n;
      if (next == sum) {
        return sum;
      }
      sum = next;
    }
  }

  /** A log tail of the gamma distribution of shape a and scale 1, at a finite x > 0. */
  public static double logTail(double a, double x, TailSide tail) {
    double excess = x - a;
    if (a > LARGE_SHAPE && Math.abs(excess) < 0.1 * a) {
      return saddlePoint(deviance(a, excess), excess / Math.sqrt(a), 2 / Math.sqrt(a), tail);
    }
    if (excess >= 1) {
      return tail.from(TailSide.UPPER, logPoissonTerm(a, x) + log(a) - log(legendreFraction(a, x)));
    }
    return tail.from(TailSide.LOWER, a < 1 ? logLowerOfSmallShape(a, x) : logLower(a, x));
  }

  /** Lugannani and Rice's formula, from the deviance and the distance from the mean in sd. */
  static double saddlePoint(double deviance, double distance, double skewness, TailSide tail) {
    double w = Math.sqrt(2 * deviance);
    TailSide outer = distance < 0 ? TailSide.LOWER : TailSide.UPPER;
    double limit = (outer == TailSide.LOWER ? skewness : -skewness) / 6;
    double correction = w < 1e-4 ? limit : 1 / Math.abs(distance) - 1 / w;
    return tail.from(outer, NormalTail.logDensity(w) + log(NormalTail.millsRatio(w) + correction));
  }

  /** DLMF 8.7.1, in its form with positive terms. */
  private static double logLower(double a, double x) {
    double term = 1;
    double sum = 1;
    for (int n = 1; n < MAX_TERMS && term > 0.01 * EPSILON * sum; n++) {
      term *= x / (a + n);
      sum += term;
    }
    return logPoissonTerm(a, x) + log(sum);
  }

  /** Its alternating form. Each part is of order a, so a tiny upper tail keeps its digits. */
  private static double logLowerOfSmallShape(double a, double x) {
    double term = 1;
    double sum = 0;
    for (int n = 1; Math.abs(term) > EPSILON * Math.abs(sum); n++) {
      term *= -x / n;
      sum += term / (a + n);
    }
    return a * log(x) - logFactorial(a) + log1p(a * sum);
  }

  /** xᵃ e⁻ˣ / Γ(a, x), as Legendre's continued fraction. */
  private static double legendreFraction(double a, double x) {
    double first = x - a + 1;
    ContinuedFraction fraction = new ContinuedFraction(first);
    int n = 1;
    while (n < MAX_TERMS && fraction.extend(n * (a - n), first + 2 * n)) {
      n++;
    }
    return fraction.value();
  }
}
