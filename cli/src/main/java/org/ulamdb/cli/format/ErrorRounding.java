package org.ulamdb.cli.format;

/**
 * Rounds the figures of one estimate so that they claim no more than its error allows: they end at
 * the error's second digit.
 *
 * @param error half the width of the interval; NaN if there is none
 */
public record ErrorRounding(double error) {
  private static final int ERROR_DIGITS = 2;

  /** The estimate itself, or an end of its interval. */
  public String ofEstimate(double value) {
    return isKnown() ? NumberRounding.rounded(value, decimals()) : unrounded(value);
  }

  /** A quantile, an extreme or a spread, which may be far smaller than the error of the mean. */
  public String ofOther(double value) {
    if (!isKnown() || !Double.isFinite(value)) {
      return unrounded(value);
    }
    int decimals = Math.max(decimals(), NumberRounding.decimalsFor(NumberRounding.FEWEST, value));
    return NumberRounding.rounded(
        value, value == Math.rint(value) ? Math.min(0, decimals) : decimals);
  }

  public static String ofError(double error) {
    return new ErrorRounding(error).ofEstimate(error);
  }

  private boolean isKnown() {
    return error > 0 && Double.isFinite(error);
  }

  private int decimals() {
    return NumberRounding.decimalsFor(ERROR_DIGITS, error);
  }

  private static String unrounded(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    int wanted = Math.max(2, NumberRounding.decimalsFor(NumberRounding.MOST, value));
    return NumberRounding.rounded(value, Math.min(NumberRounding.decimalsOf(value), wanted));
  }
}
