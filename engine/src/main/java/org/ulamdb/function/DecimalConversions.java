package org.ulamdb.function;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;

/**
 * Conversions between DECIMAL and DOUBLE. They take the store's steps, which do not always give the
 * nearest value, because a last bit can decide a comparison.
 */
public final class DecimalConversions {

  private static final double[] POWERS_OF_TEN = new double[DataType.MAX_PRECISION + 1];

  static {
    for (int i = 0; i < POWERS_OF_TEN.length; i++) {
      POWERS_OF_TEN[i] = BigInteger.TEN.pow(i).doubleValue();
    }
  }

  private DecimalConversions() {}

  public static double powerOfTen(long exponent) {
    return exponent < POWERS_OF_TEN.length
        ? POWERS_OF_TEN[(int) exponent]
        : StrictMath.pow(10, (double) exponent);
  }

  /** The nearest double, except that a whole number beyond 64 bits has each half rounded first. */
  static double toDouble(BigDecimal value) {
    BigInteger unscaled = value.unscaledValue();
    if (value.scale() > 0 || unscaled.bitLength() < Long.SIZE) {
      return value.doubleValue();
    }
    BigInteger upper = unscaled.shiftRight(Long.SIZE).shiftLeft(Long.SIZE);
    return unscaled.subtract(upper).doubleValue() + upper.doubleValue();
  }

  /** Null if the value is out of the type's range. */
  static @Nullable BigDecimal fromDouble(double value, DataType type) {
    double unscaled = roundHalfAway(value * POWERS_OF_TEN[type.scale()]);
    return Math.abs(unscaled) < POWERS_OF_TEN[type.precision()]
        ? new BigDecimal(new BigDecimal(unscaled).toBigInteger(), type.scale())
        : null;
  }

  public static double roundHalfAway(double value) {
    double nearest = Math.rint(value);
    return Math.abs(value - nearest) == 0.5 ? value + Math.copySign(0.5, value) : nearest;
  }
}
