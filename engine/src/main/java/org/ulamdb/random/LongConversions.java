package org.ulamdb.random;

/** Conversions of longs to doubles, in the forms that compile best. */
public final class LongConversions {

  private LongConversions() {}

  /** Converts integers. Those under 2⁵¹ go into the low bits of a double, which is quicker. */
  public static void toDoubles(long[] values, double[] result, int count) {
    long rounder = Double.doubleToRawLongBits(ReproducibleMath.ROUNDER);
    long changed = 0;
    for (int i = 0; i < count; i++) {
      long bits = values[i] + rounder;
      changed |= bits ^ rounder;
      result[i] = Double.longBitsToDouble(bits);
    }
    if (changed >>> ReproducibleMath.EXPONENT_SHIFT == 0) {
      for (int i = 0; i < count; i++) {
        result[i] -= ReproducibleMath.ROUNDER;
      }
    } else {
      for (int i = 0; i < count; i++) {
        result[i] = (double) values[i];
      }
    }
  }

  /** Takes bits as doubles. In a loop of its own this is a plain copy. */
  static void reinterpret(long[] bits, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = Double.longBitsToDouble(bits[i]);
    }
  }
}
