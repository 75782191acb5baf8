package org.ulamdb.random;

/** Conversions of longs to doubles, in the forms that compile best. */
public final class LongConversions {

  private LongConversions() {}

  public static void toDoubles(long[] values, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = (double) values[i];
    }
  }

  /** Takes bits as doubles. In a loop of its own this is a plain copy. */
  static void reinterpret(long[] bits, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = Double.longBitsToDouble(bits[i]);
    }
  }
}
