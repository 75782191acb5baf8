package org.ulamdb.random;

/** Inner loops of comparing, converting and summing, in the forms that compile best. */
public final class Kernels {
  private static final Kernels PLAIN = new Kernels();

  private Kernels() {}

  public static Kernels forBlock(int count) {
    return PLAIN;
  }

  /**
   * Writes the bits of x − y, never those of −0.0, as far as the first that is NaN.
   *
   * @return the number written, which may also fall short for other reasons
   */
  public int differences(double[] x, double y, long[] result, int count) {
    for (int i = 0; i < count; i++) {
      double difference = x[i] - y + 0.0;
      if (Double.isNaN(difference)) {
        return i;
      }
      result[i] = Double.doubleToRawLongBits(difference);
    }
    return count;
  }

  /** Whether all values are strictly below y, for a side of −1, or above it, for 1. */
  public boolean areOnSide(double[] x, double y, int side, int count) {
    double sign = side;
    double limit = y * sign;
    for (int i = 0; i < count; i++) {
      if (!(x[i] * sign > limit)) {
        return false;
      }
    }
    return true;
  }

  /** Converts integers. Those under 2⁵¹ go into the low bits of a double, which is quicker. */
  public void toDoubles(long[] values, double[] result, int count) {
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

  /** Adds value i to total {@code first + i}, with 0.0 in place of −0.0. */
  public void add(double[] values, int count, double[] totals, int first) {
    if (first == 0) {
      // The compiler vectorises a loop only if it can see that both arrays have the same index.
      for (int i = 0; i < count; i++) {
        totals[i] += values[i] + 0.0;
      }
    } else {
      for (int i = 0; i < count; i++) {
        totals[first + i] += values[i] + 0.0;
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
