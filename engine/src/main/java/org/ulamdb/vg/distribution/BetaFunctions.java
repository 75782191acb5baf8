package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.log;

/**
 * The regularised incomplete beta function and the binomial terms, as logarithms. Each function
 * takes both x and y = 1 − x, both positive, as the smaller cannot be recovered from the larger.
 */
public final class BetaFunctions {
  private BetaFunctions() {}

  /** log(xᵃ yᵇ (a + b)! / (a! b!)), as a quotient of Poisson terms. */
  public static double logBinomialTerm(double a, double b, double x, double y) {
    double n = a + b;
    double logN = log(n);
    double excess = b * x - a * y;
    return GammaFunctions.logPoissonTerm(a, n * x, logN + log(x), excess)
        + GammaFunctions.logPoissonTerm(b, n * y, logN + log(y), -excess)
        - GammaFunctions.logPoissonTerm(n, n, logN, 0);
  }

  /** log(xᵃ yᵇ / B(a, b)). */
  public static double logKernel(double a, double b, double x, double y) {
    return logBinomialTerm(a, b, x, y) + log(a / (a + b) * b);
  }

  public static double logTail(double a, double b, double x, double y, TailSide tail) {
    double excess = b * x - a * y;
    double smaller = Math.min(a, b);
    if (smaller > GammaFunctions.LARGE_SHAPE && Math.abs(excess) < 0.1 * smaller) {
      double deviance = GammaFunctions.deviance(a, excess) + GammaFunctions.deviance(b, -excess);
      double sd = Math.sqrt(a / (a + b) * b);
      return GammaFunctions.saddlePoint(deviance, excess / sd, 2 * (b - a) / (a + b) / sd, tail);
    }
    // The fraction converges fast below x = (a + 1)/(a + b + 2).
    return excess < y - x
        ? tail.from(TailSide.LOWER, logLower(a, b, x, y))
        : tail.from(TailSide.UPPER, logLower(b, a, y, x));
  }

  /** DiDonato and Morris's continued fraction (1992), which stays accurate for x near 1. */
  private static double logLower(double a, double b, double x, double y) {
    double gap = a * y - b * x + 1;
    ContinuedFraction fraction = new ContinuedFraction(a / (a + 1) * gap);
    for (int n = 1; n < GammaFunctions.MAX_TERMS; n++) {
      double odd = a + (2 * n - 1);
      double shared = n * (b - n) * x / odd;
      double numerator = (a + (n - 1)) / odd * ((a + b + (n - 1)) * x) * shared;
      double denominator = n + shared + (a + n) / (odd + 2) * (gap + n * (1 + y));
      if (!fraction.extend(numerator, denominator)) {
        break;
      }
    }
    return logKernel(a, b, x, y) - log(fraction.value());
  }
}
