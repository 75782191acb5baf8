package org.ulamdb.random;

/**
 * The exponential and the logarithm, to within two units in the last place and with the same bits
 * everywhere. {@link Math}'s results depend on the processor and on the compiler's tier, and {@link
 * StrictMath} is several times slower. Both functions follow Tang: a table brings the argument
 * close to a point where a short Taylor series will do.
 */
public final class Elementary {
  private static final int TABLE_SIZE = 256;

  /** Moves a table index to the top of a double's fraction. */
  private static final int INDEX_SHIFT = 44;

  private static final int EXPONENT_SHIFT = 52;

  /** Adding this rounds to an integer, which is then in the low bits of the sum. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LOG_TWO = 0x1.62e42fefa39efp-1;
  private static final double STEP_HIGH = 0x1.62e42feep-1 / TABLE_SIZE;
  private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / TABLE_SIZE;
  private static final double EXP_LIMIT = 700;

  /** The bits of 0.6875. Reducing to [0.6875, 1.375) avoids cancellation around 1. */
  private static final long LOG_START = 0x3fe6000000000000L;

  private static final long[] POWERS_OF_TWO = new long[TABLE_SIZE];
  private static final double[] CENTRES = new double[TABLE_SIZE];
  private static final double[] INVERSES = new double[TABLE_SIZE];
  private static final double[] LOGARITHMS = new double[TABLE_SIZE];

  static {
    for (int i = 0; i < TABLE_SIZE; i++) {
      long index = (long) i << INDEX_SHIFT;
      POWERS_OF_TWO[i] = Double.doubleToRawLongBits(StrictMath.pow(2, i / 256.0)) - index;
      double centre = Double.longBitsToDouble(LOG_START + index);
      CENTRES[i] = centre;
      INVERSES[i] = 1 / centre;
      LOGARITHMS[i] = StrictMath.log(centre);
    }
  }

  private Elementary() {}

  public static double exp(double x) {
    return Math.abs(x) < EXP_LIMIT ? scale(x, expSeries(expRemainder(x))) : StrictMath.exp(x);
  }

  /** Replaces each value by its exponential. */
  public static void exp(double[] values, double[] scratch, int count) {
    for (int i = 0; i < count; i++) {
      scratch[i] = expRemainder(values[i]);
    }
    for (int i = 0; i < count; i++) {
      scratch[i] = expSeries(scratch[i]);
    }
    for (int i = 0; (i = scaleUntilExtreme(values, scratch, i, count)) < count; i++) {
      values[i] = StrictMath.exp(values[i]);
    }
  }

  private static int scaleUntilExtreme(double[] values, double[] series, int from, int count) {
    int i = from;
    for (; i < count && Math.abs(values[i]) < EXP_LIMIT; i++) {
      values[i] = scale(values[i], series[i]);
    }
    return i;
  }

  private static double roundedSteps(double x) {
    return x * (TABLE_SIZE / LOG_TWO) + ROUNDER;
  }

  private static double expRemainder(double x) {
    double steps = roundedSteps(x) - ROUNDER;
    return x - steps * STEP_HIGH - steps * STEP_LOW;
  }

  private static double expSeries(double r) {
    return r + r * r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24)));
  }

  private static double scale(double x, double series) {
    long steps = Double.doubleToRawLongBits(roundedSteps(x));
    long bits = POWERS_OF_TWO[(int) steps & (TABLE_SIZE - 1)] + (steps << INDEX_SHIFT);
    double power = Double.longBitsToDouble(bits);
    return power + power * series;
  }

  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    return isPositiveNormal(bits)
        ? logOfCentre(bits) + logSeries(logRemainder(bits))
        : StrictMath.log(x);
  }

  /** Replaces each value by its logarithm. */
  public static void log(double[] values, double[] scratch, int count) {
    for (int i = 0; (i = reduceUntilExtreme(values, scratch, i, count)) < count; i++) {
      values[i] = StrictMath.log(values[i]);
      scratch[i] = 0;
    }
    for (int i = 0; i < count; i++) {
      values[i] += logSeries(scratch[i]);
    }
  }

  private static int reduceUntilExtreme(double[] values, double[] remainders, int from, int count) {
    int i = from;
    for (; i < count; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      if (!isPositiveNormal(bits)) {
        break;
      }
      remainders[i] = logRemainder(bits);
      values[i] = logOfCentre(bits);
    }
    return i;
  }

  /** One comparison: the sum moves the bits of the least normal double to the least long. */
  private static boolean isPositiveNormal(long bits) {
    return bits + 0x7ff0000000000000L < 0xffe0000000000000L;
  }

  /** The nearest table entry, counted from {@link #LOG_START} through all powers of two. */
  private static long centre(long bits) {
    return (bits - (LOG_START - (1L << (INDEX_SHIFT - 1)))) >> INDEX_SHIFT;
  }

  private static double logOfCentre(long bits) {
    long centre = centre(bits);
    // The rounding trick in reverse converts the exponent faster than a cast does.
    long exponent =
        Double.doubleToRawLongBits(ROUNDER) + (centre >> (EXPONENT_SHIFT - INDEX_SHIFT));
    return (Double.longBitsToDouble(exponent) - ROUNDER) * LOG_TWO
        + LOGARITHMS[(int) centre & (TABLE_SIZE - 1)];
  }

  private static double logRemainder(long bits) {
    long centre = centre(bits);
    int index = (int) centre & (TABLE_SIZE - 1);
    double reduced = Double.longBitsToDouble(bits - ((centre - index) << INDEX_SHIFT));
    return (reduced - CENTRES[index]) * INVERSES[index];
  }

  private static double logSeries(double r) {
    return r + r * r * (-1.0 / 2 + r * (1.0 / 3 + r * (-1.0 / 4 + r * (1.0 / 5 - r * (1.0 / 6)))));
  }

  /** log(1 + x), accurate near zero, where the quotient undoes the rounding of the sum. */
  public static double log1p(double x) {
    double sum = 1 + x;
    if (sum == 1) {
      return x;
    }
    return Math.abs(x) < 1 ? log(sum) * (x / (sum - 1)) : log(sum);
  }

  /** exp(x) − 1, accurate near zero, by the same device of Kahan's. */
  public static double expm1(double x) {
    double power = exp(x);
    if (power == 1) {
      return x;
    }
    return Math.abs(x) < 1 ? (power - 1) * (x / log(power)) : power - 1;
  }
}
