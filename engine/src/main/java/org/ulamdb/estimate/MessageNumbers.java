package org.ulamdb.estimate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Formats counts and numbers for messages, the same in every locale. */
public final class MessageNumbers {
  private static final MathContext DIGITS = new MathContext(6);
  private static final MathContext ROUGH_DIGITS = new MathContext(2);
  private static final double LARGEST_PLAIN = 1e15;

  private MessageNumbers() {}

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** A count and its noun, as in "1 world" and "2,000 worlds". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String number(double value) {
    return rounded(value, DIGITS);
  }

  public static String precisely(double value) {
    return rounded(value, MathContext.DECIMAL64);
  }

  public static String roughly(double value) {
    return rounded(value, ROUGH_DIGITS);
  }

  private static String rounded(double value, MathContext digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
    boolean plain = Math.abs(value) >= 1 && Math.abs(value) < LARGEST_PLAIN;
    return plain ? rounded.toPlainString() : rounded.toString();
  }
}
