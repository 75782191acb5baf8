package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;

/** Arithmetic on the logarithms of probabilities. */
public final class LogSpace {
  public static final double ZERO = Double.NEGATIVE_INFINITY;
  public static final double HALF = -0.6931471805599453;

  /** Below this, a probability added to 1 leaves no trace. */
  public static final double NEGLIGIBLE = -40;

  private LogSpace() {}

  /** log(1 − eˣ), by Mächler's choice of formula. */
  public static double complement(double x) {
    if (x >= 0) {
      return ZERO;
    }
    return x > HALF ? log(-expm1(x)) : log1p(-exp(x));
  }

  public static double add(double first, double second) {
    double larger = Math.max(first, second);
    return larger == ZERO ? ZERO : larger + log1p(exp(Math.min(first, second) - larger));
  }

  static double subtract(double larger, double smaller) {
    return larger == ZERO ? ZERO : larger + complement(smaller - larger);
  }

  /** The logarithm of a power, with 0⁰ = 1. */
  public static double power(double base, double exponent) {
    return exponent == 0 ? 0 : exponent * log(base);
  }
}
