package org.ulamdb.vg.family;

/**
 * The continuous quantile of a count as a cubic in a normal number, whose floor is the count, with
 * a bound on its error (Giles, algorithm 955, 2016).
 *
 * @param error the scale of that bound
 * @param limit the size of normal number up to which it holds
 */
record CornishFisherExpansion(
    double constant, double linear, double quadratic, double cubic, double error, double limit) {
  /** For trials that each have a chance of at most a half, which is zero for a Poisson count. */
  static CornishFisherExpansion ofTrials(double mean, double chance) {
    double variance = mean * (1 - chance);
    double sd = Math.sqrt(variance);
    double both = chance * (1 - chance);
    double small = 1 / (72 * sd);
    return new CornishFisherExpansion(
        mean + (1 + chance) * (1.0 / 3),
        sd + (14 * both - 2) * small,
        (1 - 2 * chance) * (1.0 / 6),
        -(1 + 2 * both) * small,
        1 / (160 * variance),
        Math.sqrt(0.4) * sd);
  }

  /**
   * For a sum of independent trials with unequal chances, from its third and fourth cumulants over
   * its variance. The bound is four times Giles's, which is for equal chances.
   */
  static CornishFisherExpansion ofCumulants(
      double mean, double variance, double third, double fourth) {
    double sd = Math.sqrt(variance);
    double small = 1 / (72 * sd);
    return new CornishFisherExpansion(
        mean + 0.5 - third * (1.0 / 6),
        sd + (10 * third * third - 9 * fourth - 3) * small,
        third * (1.0 / 6),
        (3 * fourth - 4 * third * third) * small,
        1 / (40 * variance),
        Math.sqrt(0.4) * sd);
  }

  double at(double z) {
    return constant + z * (linear + z * (quadratic + z * cubic));
  }

  double doubt(double z) {
    double square = z * z;
    return error * (4 + square * (2 + square));
  }

  /** The bound on the error holds while z² is under 0.4 of the variance. */
  boolean holds(double z) {
    return Math.abs(z) < limit;
  }

  /** The count, or NaN if the error leaves it in doubt. */
  double count(double z) {
    double estimate = at(z);
    double doubt = doubt(z);
    double count = Math.floor(estimate + doubt);
    return count <= estimate - doubt && holds(z) ? count : Double.NaN;
  }

  void apply(double[] normals, double[] estimates, double[] doubts, int count) {
    for (int i = 0; i < count; i++) {
      estimates[i] = at(normals[i]);
    }
    for (int i = 0; i < count; i++) {
      doubts[i] = doubt(normals[i]);
    }
  }
}
