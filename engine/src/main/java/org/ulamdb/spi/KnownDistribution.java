package org.ulamdb.spi;

/**
 * A sampler that also knows the distribution of what it draws, so that expectations and confidences
 * can be exact. It is for a function of scalar arguments that gives one DOUBLE or BIGINT, and never
 * NULL.
 *
 * <p>Each formula is optional: NaN says that there is none, and must then be given for every
 * argument. Any thread may call them, also at once.
 */
public interface KnownDistribution extends VgPlugin.Sampler {
  /** The least possible value. */
  default double minimum() {
    return Double.NEGATIVE_INFINITY;
  }

  /** The greatest possible value. */
  default double maximum() {
    return Double.POSITIVE_INFINITY;
  }

  /** The density or, for a BIGINT, the probability of a value. */
  default double pdf(double x) {
    return Double.NaN;
  }

  /** The probability of x or less. */
  default double cdf(double x) {
    return Double.NaN;
  }

  /** The probability of more than x, with the digits that 1 − cdf loses in a far tail. */
  default double survival(double x) {
    return Double.NaN;
  }

  /** The least value whose cdf reaches a probability, which is between 0 and 1. */
  default double quantile(double probability) {
    return Double.NaN;
  }

  /** E[X^order], for an order of 1 or more. It may be infinite. */
  default double moment(int order) {
    return Double.NaN;
  }
}
