package org.ulamdb.function.numeric;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.TypeCoercion;

/** Bit widths of the integers in a vector, which prove cheaply that a block cannot overflow. */
final class IntegerMagnitudes {
  private IntegerMagnitudes() {}

  /** The least b such that every value, those under NULLs too, is in [-2^b, 2^b). */
  static int bits(ColumnVector vector, int count) {
    long[] values = vector.longs();
    int size = vector.isConstant() ? 1 : count;
    long union = union(values, size);
    if (union >= 0) {
      return Long.SIZE - Long.numberOfLeadingZeros(union);
    }
    union = 0;
    for (int i = 0; i < size; i++) {
      // Keeps the bits that differ from their lower neighbour: AVX2 has no arithmetic shift.
      union |= values[i] ^ (values[i] << 1);
    }
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(union | 1);
  }

  /**
   * Four chains of scalar instructions beat the compiler's vector loop, which reduces at each step.
   */
  private static long union(long[] values, int size) {
    long a = 0;
    long b = 0;
    long c = 0;
    long d = 0;
    int i = 0;
    for (; i < size - 3; i += 4) {
      a |= values[i];
      b |= values[i + 1];
      c |= values[i + 2];
      d |= values[i + 3];
    }
    for (; i < size; i++) {
      a |= values[i];
    }
    return a | b | c | d;
  }

  /** The b such that an integer type's range is [-2^b, 2^b). */
  static int bits(DataType type) {
    return Long.bitCount(TypeCoercion.maximum(type));
  }
}
