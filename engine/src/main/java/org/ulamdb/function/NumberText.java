package org.ulamdb.function;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The casts between text and numbers, in the store's formats. A reader gives null for what is not
 * one.
 */
public final class NumberText {
  private static final String DIGITS = "\\d++(?:_\\d++)*+";
  private static final Pattern NUMBER =
      Pattern.compile(
          "\\s*([-+]?(?:#(?:\\.(?:#)?)?|\\.#)(?:[eE][-+]?#)?)\\s*".replace("#", DIGITS));
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)\\s*([-+]?)(nan|inf|infinity)\\s*");
  private static final Pattern OTHER_BASE =
      Pattern.compile("(?i)\\s*0(?:x(\\p{XDigit}++(?:_\\p{XDigit}++)*+)|b([01]++(?:_[01]++)*+))");

  /** Beyond this power of ten, a number is too large or too small for every exact type. */
  private static final int FAR_EXPONENT = 100;

  private NumberText() {}

  /** The fewest digits that read back as the same double, with an exponent outside 1e-4 to 1e16. */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    if (value == 0) {
      return Double.toString(value);
    }
    BigDecimal digits = shortest(value).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      return digits.toPlainString() + (digits.scale() > 0 ? "" : ".0");
    }
    return digits.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + DateText.pad(Math.abs(exponent), 2);
  }

  /** {@link Double#toString} has a digit too many for some values before JDK 19. */
  private static BigDecimal shortest(double value) {
    BigDecimal exact = new BigDecimal(value);
    // Any 15 digits survive a normal double, so fewer show up as trailing zeros.
    for (int digits = Math.abs(value) < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
      // At a power of two the gap above is the wider, and may hold what the gap below does not.
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        BigDecimal rounded = exact.round(new MathContext(digits, mode));
        if (Double.parseDouble(rounded.toString()) == value) {
          return rounded;
        }
      }
    }
  }

  static @Nullable Double parseDouble(String text) {
    Matcher number = NUMBER.matcher(text);
    if (number.matches()) {
      return Double.parseDouble(number.group(1).replace("_", ""));
    }
    Matcher word = NOT_FINITE.matcher(text);
    if (!word.matches()) {
      return null;
    }
    return word.group(2).equalsIgnoreCase("nan")
        ? Double.NaN
        : Double.parseDouble(word.group(1) + "Infinity");
  }

  static @Nullable BigDecimal parseDecimal(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(number.group(1).replace("_", ""));
      long exponent = (long) value.precision() - value.scale();
      if (value.signum() == 0 || exponent < -FAR_EXPONENT) {
        return BigDecimal.valueOf(value.signum(), FAR_EXPONENT);
      }
      return exponent > FAR_EXPONENT ? null : value;
    } catch (NumberFormatException hugeExponent) {
      return null;
    }
  }

  /** A number on its way to an integer type, which may also be hexadecimal or binary. */
  static @Nullable BigDecimal parseInteger(String text) {
    Matcher matcher = OTHER_BASE.matcher(text);
    if (!matcher.matches()) {
      return parseDecimal(text);
    }
    boolean hexadecimal = matcher.group(1) != null;
    String digits = matcher.group(hexadecimal ? 1 : 2).replace("_", "");
    return new BigDecimal(new BigInteger(digits, hexadecimal ? 16 : 2));
  }

  /** 1 or 0. */
  static @Nullable Long parseBoolean(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "1" -> 1L;
      case "false", "f", "no", "n", "0" -> 0L;
      default -> null;
    };
  }
}
