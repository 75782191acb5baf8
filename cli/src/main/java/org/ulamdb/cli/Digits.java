package org.ulamdb.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/**
 * Rounds a column of doubles for reading. All get the same number of decimals, so that their points
 * line up: enough to show six digits of each, and its cents.
 */
final class Digits {
  private static final int SIGNIFICANT = 6;
  private static final int CENTS = 2;
  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double LARGEST_PLAIN = 1e15;

  /** The digits that a double always holds. Those beyond are the noise in 0.1 + 0.2. */
  private static final MathContext RELIABLE = new MathContext(15);

  private final int decimals;

  Digits(List<Double> column) {
    decimals = column.stream().filter(Digits::isPlain).mapToInt(Digits::decimals).max().orElse(0);
  }

  String format(double value) {
    if (isPlain(value)) {
      return reliable(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }
    return String.format(Locale.ROOT, "%." + (SIGNIFICANT - 1) + "e", value);
  }

  private static boolean isPlain(double value) {
    return value == 0 || (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN);
  }

  private static int decimals(double value) {
    BigDecimal digits = reliable(value).stripTrailingZeros();
    int beforePoint = digits.precision() - digits.scale();
    return Math.max(0, Math.min(digits.scale(), Math.max(CENTS, SIGNIFICANT - beforePoint)));
  }

  private static BigDecimal reliable(double value) {
    return BigDecimal.valueOf(value).round(RELIABLE);
  }
}
