package org.ulamdb.cli.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Rounds a column of doubles for reading. All get the same number of decimals, so that their points
 * line up: enough to show six digits of the largest, three of the smallest, and cents.
 */
public final class NumberRounding {
  public static final int MOST = 6;
  public static final int FEWEST = 3;

  private static final int CENTS = 2;
  private static final List<String> SUFFIXES = List.of("k", "M", "bn", "tn");
  private static final double SMALLEST_PLAIN = 1e-6;
  private static final double LARGEST_PLAIN = 1e15;

  /** The digits that a double always holds. Those beyond are the noise in 0.1 + 0.2. */
  private static final MathContext RELIABLE = new MathContext(15);

  private final int decimals;

  NumberRounding(List<Double> column) {
    List<BigDecimal> plain =
        column.stream().filter(NumberRounding::isPlain).map(NumberRounding::reliable).toList();
    BigDecimal largest =
        plain.stream().map(BigDecimal::abs).max(BigDecimal::compareTo).orElse(BigDecimal.ZERO);
    int ofLargest = Math.max(CENTS, decimalsFor(MOST, largest));
    int most = 0;
    for (BigDecimal value : plain) {
      int wanted = Math.max(ofLargest, decimalsFor(FEWEST, value));
      most = Math.max(most, Math.min(value.scale(), wanted));
    }
    decimals = most;
  }

  String format(double value) {
    return isPlain(value)
        ? reliable(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : scientific(value, MOST);
  }

  /** A number with its thousands marked. Negative decimals round to tens, hundreds and so on. */
  public static String rounded(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal exact = reliable(value);
    int scale = Math.min(decimals, decimalsFor(RELIABLE.getPrecision(), exact));
    BigDecimal digits = exact.setScale(scale, RoundingMode.HALF_UP);
    if (!isPlain(digits.doubleValue())) {
      return scientific(digits.doubleValue(), digits.precision());
    }
    boolean bareZero = digits.signum() == 0 && scale > MOST + FEWEST;
    return String.format(Locale.ROOT, "%,." + (bareZero ? 0 : Math.max(0, scale)) + "f", digits);
  }

  /** The decimals that show so many significant digits of a finite number. */
  public static int decimalsFor(int significant, double value) {
    return decimalsFor(significant, reliable(value));
  }

  /** The decimals that a finite number has; negative if it ends in zeros before the point. */
  public static int decimalsOf(double value) {
    return reliable(value).scale();
  }

  /** A share as a percentage that never looks like none or all unless it is. */
  public static String percent(double share) {
    BigDecimal exact = reliable(share);
    BigDecimal nearestEnd = exact.min(BigDecimal.ONE.subtract(exact)).movePointRight(2);
    int decimals = nearestEnd.signum() > 0 ? Math.max(1, decimalsFor(1, nearestEnd)) : 1;
    return rounded(100 * share, decimals) + "%";
  }

  /** A round number as briefly as is exact, as in 2,500 or 1.5M. */
  public static String compact(double value) {
    for (int i = SUFFIXES.size() - 1; i >= 0 && isPlain(value); i--) {
      double scaled = value / Math.pow(1000, i + 1.0);
      if (Math.abs(scaled) >= (i == 0 ? 100 : 1) && decimalsOf(scaled) <= 2) {
        return compact(scaled) + SUFFIXES.get(i);
      }
    }
    return Double.isFinite(value)
        ? rounded(value, Math.min(decimalsOf(value), decimalsFor(13, value)))
        : Double.toString(value);
  }

  /** A probability above 0, as in "1 in 200". */
  public static String odds(double probability) {
    return "1 in "
        + compact(BigDecimal.valueOf(1 / probability).round(new MathContext(FEWEST)).doubleValue());
  }

  /** A level as it was given, as in "99.5%". */
  public static String level(double level) {
    return compact(100 * level) + "%";
  }

  /** The least of 1, 2, 5, 10, 20 and so on, at any power of ten, that is not much too small. */
  public static BigDecimal roundStep(double wanted) {
    int power = (int) Math.floor(Math.log10(wanted));
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
        .filter(step -> step.doubleValue() >= 0.8 * wanted)
        .findFirst()
        .orElseThrow();
  }

  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static String scientific(double value, int significant) {
    return String.format(Locale.ROOT, "%." + (significant - 1) + "e", value)
        .replaceFirst("\\.0*e|(\\.\\d*[1-9])0+e", "$1e");
  }

  static boolean isPlain(double value) {
    return value == 0 || (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN);
  }

  private static int decimalsFor(int significant, BigDecimal value) {
    return significant - (value.precision() - value.scale());
  }

  private static BigDecimal reliable(double value) {
    return BigDecimal.valueOf(value).round(RELIABLE).stripTrailingZeros();
  }
}
