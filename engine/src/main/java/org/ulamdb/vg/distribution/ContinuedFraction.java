package org.ulamdb.vg.distribution;

/**
 * The continued fraction b₀ + a₁/(b₁ + a₂/(b₂ + …)), evaluated term by term with Lentz's method.
 */
final class ContinuedFraction {
  private double value;
  private double numerators;
  private double denominators = Double.POSITIVE_INFINITY;

  ContinuedFraction(double first) {
    value = first;
    numerators = first;
  }

  /** Adds a term, and tells whether it changed the value. */
  boolean extend(double a, double b) {
    numerators = b + a / numerators;
    denominators = b + a / denominators;
    double factor = numerators / denominators;
    value *= factor;
    return Math.abs(factor - 1) > GammaFunctions.EPSILON;
  }

  double value() {
    return value;
  }
}
