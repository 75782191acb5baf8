package org.ulamdb.cli;

/**
 * Rounds the figures of one estimate so that they claim no more than its error allows: they end at
 * the error's second digit.
 *
 * @param error half the width of the interval; NaN if there is none
 */
record Precision(double error) {
  private static final int ERROR_DIGITS = 2;

  /** The estimate itself, or an end of its interval. */
  String ofEstimate(double value) {
    return isKnown() ? Digits.rounded(value, decimals()) : unrounded(value);
  }

  /** A quantile, an extreme or a spread, which may be far smaller than the error of the mean. */
  String ofOther(double value) {
    if (!isKnown() || !Double.isFinite(value)) {
      return unrounded(value);
    }
    int decimals = Math.max(decimals(), Digits.decimalsFor(Digits.FEWEST, value));
    return Digits.rounded(value, value == Math.rint(value) ? Math.min(0, decimals) : decimals);
  }

  static String ofError(double error) {
    return new Precision(error).ofEstimate(error);
  }

  private boolean isKnown() {
    return error > 0 && Double.isFinite(error);
  }

  private int decimals() {
    return Digits.decimalsFor(ERROR_DIGITS, error);
  }

  private static String unrounded(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    int wanted = Math.max(2, Digits.decimalsFor(Digits.MOST, value));
    return Digits.rounded(value, Math.min(Digits.decimalsOf(value), wanted));
  }
}
