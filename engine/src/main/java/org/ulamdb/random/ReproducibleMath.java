package org.ulamdb.random;

/**
 * The exponential and the logarithm, to within two units in the last place and with the same bits
 * everywhere. {@link Math}'s results depend on the processor and on the compiler's tier, and {@link
 * StrictMath} is several times slower.
 *
 * <p>Each splits off a power of two and applies a polynomial, interpolated at Chebyshev's nodes.
 * There are no tables, as vector instructions are slow to read them, and no fused multiplications,
 * which some processors lack.
 */
public final class ReproducibleMath {
  static final int EXPONENT_SHIFT = 52;

  /** Adding this rounds to an integer, which is then in the low bits of the sum. */
  static final double ROUNDER = 0x1.8p52;

  // log 2 in two parts, of which the first times a small integer is exact.
  private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;
  private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;

  private static final double LOG2_E = 1.4426950408889634;

  /** A power of two up to this one needs no care for overflow or underflow. */
  private static final int SAFE_EXPONENT = 1000;

  /** Just under half of log 2, so that the exponential needs no power of two. */
  static final double NEAR_ZERO = 0.346;

  // exp(r) = 1 + r + E2 r² + ... + E11 r¹¹.
  private static final double E2 = 0.5000000000000001;
  private static final double E3 = 0.16666666666666669;
  private static final double E4 = 0.04166666666662416;
  private static final double E5 = 0.008333333333330063;
  private static final double E6 = 0.0013888888917199863;
  private static final double E7 = 0.00019841269863042963;
  private static final double E8 = 2.4801521317484083e-05;
  private static final double E9 = 2.7557268476553695e-06;
  private static final double E10 = 2.7620078203806394e-07;
  private static final double E11 = 2.5100377619606372e-08;

  /** The bits of √½. Reducing to [√½, √2) avoids cancellation around 1. */
  private static final long LOG_START = 0x3fe6a09e667f3bcdL;

  // log((1 + s) / (1 − s)) = 2s + s(A1 s² + ... + A7 s¹⁴).
  private static final double A1 = 0.666666666666667;
  private static final double A2 = 0.3999999999989949;
  private static final double A3 = 0.2857142862598255;
  private static final double A4 = 0.22222211133642084;
  private static final double A5 = 0.18182889209266595;
  private static final double A6 = 0.1533171880828007;
  private static final double A7 = 0.14616484198366603;

  private ReproducibleMath() {}

  public static double exp(double x) {
    double rounded = x * LOG2_E + ROUNDER;
    double value = expNearZero(remainder(x, rounded));
    long bits = Double.doubleToRawLongBits(rounded);
    return isSafe(bits) ? scale(value, bits) : scaleFar(value, rounded - ROUNDER);
  }

  /** Replaces each value by its exponential. The second array is scratch. */
  public static void exp(double[] values, double[] exponents, int count) {
    for (int i = 0; i < count; i++) {
      double rounded = values[i] * LOG2_E + ROUNDER;
      exponents[i] = rounded;
      values[i] = remainder(values[i], rounded);
    }
    expNearZero(values, count);
    for (int i = 0; (i = scaleWhileSafe(values, exponents, i, count)) < count; i++) {
      values[i] = scaleFar(values[i], exponents[i] - ROUNDER);
    }
  }

  /** Is the same as {@link #exp(double)}, but quicker, for values within {@link #NEAR_ZERO}. */
  static void expNearZero(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = expNearZero(values[i]);
    }
  }

  private static int scaleWhileSafe(double[] values, double[] exponents, int from, int count) {
    for (int i = from; i < count; i++) {
      long bits = Double.doubleToRawLongBits(exponents[i]);
      if (!isSafe(bits)) {
        return i;
      }
      values[i] = scale(values[i], bits);
    }
    return count;
  }

  private static double remainder(double x, double roundedExponent) {
    double exponent = roundedExponent - ROUNDER;
    return x - exponent * LOG_TWO_HIGH - exponent * LOG_TWO_LOW;
  }

  private static double expNearZero(double r) {
    double square = r * r;
    double even = E2 + square * (E4 + square * (E6 + square * (E8 + square * E10)));
    double odd = E3 + square * (E5 + square * (E7 + square * (E9 + square * E11)));
    return 1 + (r + square * (even + r * odd));
  }

  /** One comparison: the sum moves the bits of the least safe exponent to the least long. */
  private static boolean isSafe(long roundedExponent) {
    long least = Double.doubleToRawLongBits(ROUNDER) - SAFE_EXPONENT;
    return roundedExponent + (Long.MIN_VALUE - least) <= Long.MIN_VALUE + 2 * SAFE_EXPONENT;
  }

  private static double scale(double value, long roundedExponent) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(value) + (roundedExponent << EXPONENT_SHIFT));
  }

  private static double scaleFar(double value, double exponent) {
    if (Math.abs(exponent) > 2 * SAFE_EXPONENT) {
      return exponent > 0 ? Double.POSITIVE_INFINITY : 0;
    }
    return Math.scalb(value, (int) exponent);
  }

  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    return isPositiveNormal(bits)
        ? withExponent(logNearOne(reduced(bits)), roundedExponent(bits))
        : StrictMath.log(x);
  }

  /** Replaces each value by its logarithm. The second array is scratch. */
  public static void log(double[] values, double[] exponents, int count) {
    int end = reduceUntilExtreme(values, exponents, count);
    for (int i = 0; i < end; i++) {
      values[i] = logNearOne(values[i]);
    }
    for (int i = 0; i < end; i++) {
      values[i] = withExponent(values[i], exponents[i]);
    }
    for (int i = end; i < count; i++) {
      values[i] = log(values[i]);
    }
  }

  private static int reduceUntilExtreme(double[] values, double[] exponents, int count) {
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      if (!isPositiveNormal(bits)) {
        return i;
      }
      exponents[i] = roundedExponent(bits);
      values[i] = reduced(bits);
    }
    return count;
  }

  /** One comparison: the sum moves the bits of the least normal double to the least long. */
  private static boolean isPositiveNormal(long bits) {
    return bits + 0x7ff0000000000000L < 0xffe0000000000000L;
  }

  /** The exponent plus {@link #ROUNDER}, which is quicker to make than a conversion. */
  private static double roundedExponent(long bits) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(ROUNDER) + ((bits - LOG_START) >> EXPONENT_SHIFT));
  }

  private static double reduced(long bits) {
    return Double.longBitsToDouble(bits - ((bits - LOG_START) & (-1L << EXPONENT_SHIFT)));
  }

  private static double logNearOne(double x) {
    double f = x - 1;
    double s = f / (x + 1);
    double z = s * s;
    double rest = z * (A1 + z * (A2 + z * (A3 + z * (A4 + z * (A5 + z * (A6 + z * A7))))));
    // 2s is f − sf, and so the leading term is exact.
    return f - s * (f - rest);
  }

  private static double withExponent(double logarithm, double roundedExponent) {
    double exponent = roundedExponent - ROUNDER;
    return exponent * LOG_TWO_HIGH + (logarithm + exponent * LOG_TWO_LOW);
  }

  /** log(1 + x), accurate near zero, where the quotient undoes the rounding of the sum. */
  public static double log1p(double x) {
    double sum = 1 + x;
    if (sum == 1) {
      return x;
    }
    return Math.abs(x) < 1 ? log(sum) * (x / (sum - 1)) : log(sum);
  }

  /** Writes {@link #log1p(double)} of each value to another array. */
  public static void log1p(double[] values, double[] result, double[] scratch, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = 1 + values[i];
    }
    log(result, scratch, count);
    for (int i = 0; i < count; i++) {
      result[i] *= values[i] / (1 + values[i] - 1);
    }
    for (int i = 0; i < count; i++) {
      if (1 + values[i] == 1 || !(Math.abs(values[i]) < 1)) {
        result[i] = log1p(values[i]);
      }
    }
  }

  /** exp(x) − 1, accurate near zero, by the same device of Kahan's. */
  public static double expm1(double x) {
    double power = exp(x);
    if (power == 1) {
      return x;
    }
    return Math.abs(x) < 1 ? (power - 1) * (x / log(power)) : power - 1;
  }

  /** {@code x < y ? less : other} without a branch, for x and y that are zero or more. */
  public static double ifLess(double x, double y, double less, double other) {
    long mask = (Double.doubleToRawLongBits(x) - Double.doubleToRawLongBits(y)) >> (Long.SIZE - 1);
    long bits = Double.doubleToRawLongBits(other);
    return Double.longBitsToDouble(bits ^ (mask & (bits ^ Double.doubleToRawLongBits(less))));
  }

  /** sin(πx) for |x| ≤ ½, by its Taylor series. */
  public static double sinPi(double x) {
    return lowSineTerms(Math.PI * x, highSineTerms(Math.PI * x));
  }

  /** Replaces each value by {@link #sinPi(double)}. */
  public static void sinPi(double[] values, double[] scratch, int count) {
    for (int i = 0; i < count; i++) {
      scratch[i] = highSineTerms(Math.PI * values[i]);
    }
    for (int i = 0; i < count; i++) {
      values[i] = lowSineTerms(Math.PI * values[i], scratch[i]);
    }
  }

  /** The terms from x¹³ to x²¹, over x¹³. */
  private static double highSineTerms(double x) {
    double z = -x * x;
    double last =
        1 / 355687428096000.0 + z * (1 / 1.21645100408832e17 + z * 1.9572941063391263e-20);
    return 1 / 6227020800.0 + z * (1 / 1307674368000.0 + z * last);
  }

  private static double lowSineTerms(double x, double higher) {
    double z = -x * x;
    double middle = 1.0 / 5040 + z * (1.0 / 362880 + z * (1.0 / 39916800 + z * higher));
    return x + x * z * (1.0 / 6 + z * (1.0 / 120 + z * middle));
  }
}
