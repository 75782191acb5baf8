package org.ulamdb.function.numeric;

import java.math.BigInteger;

/**
 * Logarithms, exponentials and powers with the same bits on every JVM, and faster than {@link
 * StrictMath}, which still takes the rare arguments. A user sees these values, so they are within
 * 0.55 units in the last place: ln(e) is 1, and a power that a double can hold is exact.
 *
 * <p>The method is Tang's: a table brings the argument near a point where a short Taylor series
 * will do. Sums that are marked exact have few enough bits not to round. An instance is for one
 * thread.
 */
final class ReproduciblePowers {
  /** The first 32 bits of ln 2, whose small multiples are exact, and the rest. */
  private static final double LN_2_HIGH = 0x1.62e42feep-1;

  private static final double LN_2_LOW = 0x1.a39ef35793c76p-33;
  private static final int EXPONENT_SHIFT = 52;

  /** Adding this rounds to an integer, which is then in the low bits of the sum. */
  static final double TO_INTEGER = 0x1.8p52;

  /** Adding and subtracting this rounds to 20 binary places. */
  private static final double TO_20_PLACES = 0x1.8p32;

  /** Keeps 26 significant bits, so that the product of two such numbers is exact. */
  private static final long HIGH_HALF = -1L << 27;

  /** Up to here an exponential is a normal double. */
  private static final double EXP_LIMIT = 700;

  // For each 1/256 from 0.75 to 1.5: its inverse to 10 binary places, and minus the log of that.
  private static final long START_BITS = Double.doubleToRawLongBits(0.75);
  private static final int POINTS_PER_UNIT = 256;
  private static final int FIRST_POINT = 192;
  private static final int INVERSE_UNIT = 1024;
  static final double[] INVERSES = new double[FIRST_POINT + 1];
  static final double[] LOG_HIGHS = new double[INVERSES.length];
  static final double[] LOG_LOWS = new double[INVERSES.length];

  // 2^(j/128), and the error of its rounding.
  static final int STEP_BITS = 7;
  static final int STEPS = 1 << STEP_BITS;
  private static final double[] POWER_HIGHS = new double[STEPS];
  private static final double[] POWER_LOWS = new double[STEPS];

  /** The binary places to which the logarithms of the table are worked out, and first cut. */
  private static final int TABLE_PLACES = 90;

  private static final int HIGH_PLACES = 40;

  static {
    for (int i = 0; i < INVERSES.length; i++) {
      long inverse = Math.round((double) INVERSE_UNIT * POINTS_PER_UNIT / (FIRST_POINT + i));
      BigInteger log = logOfRatio(INVERSE_UNIT, inverse);
      BigInteger high =
          log.shiftRight(TABLE_PLACES - HIGH_PLACES).shiftLeft(TABLE_PLACES - HIGH_PLACES);
      INVERSES[i] = (double) inverse / INVERSE_UNIT;
      LOG_HIGHS[i] = Math.scalb(high.doubleValue(), -TABLE_PLACES);
      LOG_LOWS[i] = Math.scalb(log.subtract(high).doubleValue(), -TABLE_PLACES);
    }

    ReproduciblePowers powers = new ReproduciblePowers();
    for (int j = 0; j < STEPS; j++) {
      double fraction = (double) j / STEPS;
      POWER_HIGHS[j] = StrictMath.pow(2, fraction);
      powers.splitLog(POWER_HIGHS[j]);
      POWER_LOWS[j] =
          POWER_HIGHS[j]
              * ((fraction * LN_2_HIGH - powers.logHigh) + (fraction * LN_2_LOW - powers.logLow));
    }
  }

  // The last logarithm, as a sum that is good to about 68 bits.
  private double logHigh;
  private double logLow;

  /** In fixed point, by ln(a/b) = 2 (s + s³/3 + s⁵/5 + ...) with s = (a − b) / (a + b). */
  private static BigInteger logOfRatio(long a, long b) {
    BigInteger above = BigInteger.valueOf((a - b) * (a - b));
    BigInteger below = BigInteger.valueOf((a + b) * (a + b));
    BigInteger term =
        BigInteger.valueOf(2 * (a - b)).shiftLeft(TABLE_PLACES).divide(BigInteger.valueOf(a + b));
    BigInteger sum = BigInteger.ZERO;
    for (long n = 1; term.signum() != 0; n += 2) {
      sum = sum.add(term.divide(BigInteger.valueOf(n)));
      term = term.multiply(above).divide(below);
    }
    return sum;
  }

  static double exp(double x) {
    return Math.abs(x) < EXP_LIMIT ? expOfSum(x, 0) : StrictMath.exp(x);
  }

  double ln(double x) {
    if (!isPositiveNormal(x)) {
      return StrictMath.log(x);
    }
    splitLog(x);
    return logHigh + logLow;
  }

  /** As C's pow, which the store uses. */
  double power(double base, double exponent) {
    if (exponent == 2) {
      return base * base;
    }
    if (isPositiveNormal(Math.abs(base)) && (base > 0 || exponent == Math.rint(exponent))) {
      splitLog(Math.abs(base));
      double logHalf = highHalf(logHigh);
      double exponentHalf = highHalf(exponent);
      double high = exponentHalf * logHalf;
      double low = lowProduct(exponent, exponentHalf, logHigh, logHalf, logLow);
      if (Math.abs(high + low) < EXP_LIMIT) {
        double magnitude = expOfSum(high, low);
        return base < 0 && exponent / 2 != Math.rint(exponent / 2) ? -magnitude : magnitude;
      }
    }
    boolean one = base == 1 || (base == -1 && Double.isInfinite(exponent));
    return one ? 1 : StrictMath.pow(base, exponent);
  }

  /** With x = 2^k z and 1 + r = z × inverse: ln x = k ln 2 − ln inverse + ln(1 + r). */
  private void splitLog(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long k = exponent(bits);
    double z = reduced(bits, k);
    int point = point(z);
    double rHigh = highRest(z, INVERSES[point]);
    double rLow = lowRest(z, INVERSES[point]);
    double large = largeTerm((double) k, LOG_HIGHS[point], rHigh);
    double small = smallTerm((double) k, LOG_LOWS[point], rHigh, rLow);
    logHigh = large + middleTerm(rHigh, rLow);
    logLow =
        (large - logHigh + middleTerm(rHigh, rLow))
            + (small + cube(rHigh + rLow) * seriesFromCube(rHigh + rLow));
  }

  static long exponent(long bits) {
    return (bits - START_BITS) >> EXPONENT_SHIFT;
  }

  static double reduced(long bits, long exponent) {
    return Double.longBitsToDouble(bits - (exponent << EXPONENT_SHIFT));
  }

  static int point(double z) {
    return (int) Double.doubleToRawLongBits(z * POINTS_PER_UNIT + TO_INTEGER) - FIRST_POINT;
  }

  static double highRest(double z, double inverse) {
    return (z + TO_20_PLACES - TO_20_PLACES) * inverse - 1; // exact
  }

  static double lowRest(double z, double inverse) {
    return (z - (z + TO_20_PLACES - TO_20_PLACES)) * inverse; // exact
  }

  static double largeTerm(double k, double logHigh, double rHigh) {
    return k * LN_2_HIGH + logHigh + rHigh; // exact
  }

  static double middleTerm(double rHigh, double rLow) {
    return rLow - rHigh * rHigh / 2; // exact
  }

  static double smallTerm(double k, double logLow, double rHigh, double rLow) {
    return k * LN_2_LOW + logLow - rLow * (rHigh + rLow / 2);
  }

  static double cube(double r) {
    return r * (r * r);
  }

  /** The series of ln(1 + r) without its first two terms, over r³. */
  static double seriesFromCube(double r) {
    double square = r * r;
    return 1.0 / 3 - r / 4 + square * (1.0 / 5 - r * (1.0 / 6) + square * (1.0 / 7 - r / 8));
  }

  /** What the product of an exponent and a logarithm has beyond that of their high halves. */
  static double lowProduct(
      double exponent, double exponentHalf, double logHigh, double logHalf, double logLow) {
    return (exponent - exponentHalf) * logHalf + exponent * (logHigh - logHalf + logLow);
  }

  /** With high + low = n ln 2 / 128 + r: the exponential is 2^(n/128) e^r. */
  private static double expOfSum(double high, double low) {
    double rounded = roundedSteps(high, low);
    double r = remainder(high, low, rounded);
    int steps = (int) Double.doubleToRawLongBits(rounded);
    long scale = (long) (steps >> STEP_BITS) << EXPONENT_SHIFT;
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(unscaled(expFromLinear(r, seriesFromSquare(r)), steps)) + scale);
  }

  /** n plus {@link #TO_INTEGER}. */
  static double roundedSteps(double high, double low) {
    return (high + low) * (STEPS / (LN_2_HIGH + LN_2_LOW)) + TO_INTEGER;
  }

  static double remainder(double high, double low, double rounded) {
    double n = rounded - TO_INTEGER;
    return (high - n * (LN_2_HIGH / STEPS)) + (low - n * (LN_2_LOW / STEPS));
  }

  /** The series of e^r without its first two terms, over r². */
  static double seriesFromSquare(double r) {
    return 0.5 + r * (1.0 / 6) + r * r * (1.0 / 24 + r * (1.0 / 120));
  }

  /** e^r − 1, given {@link #seriesFromSquare}. */
  static double expFromLinear(double r, double series) {
    return r + r * r * series;
  }

  /** The exponential without its power of two, given e^r − 1. */
  static double unscaled(double series, int steps) {
    int step = steps & (STEPS - 1);
    return POWER_HIGHS[step] + (POWER_LOWS[step] + POWER_HIGHS[step] * series);
  }

  static double highHalf(double x) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & HIGH_HALF);
  }

  static boolean isPositiveNormal(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
  }
}
