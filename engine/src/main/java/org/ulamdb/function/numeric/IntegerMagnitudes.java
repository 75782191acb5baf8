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
    long union = 0;
    for (int i = 0; i < size; i++) {
      // Keeps the bits that differ from their lower neighbour: AVX2 has no arithmetic shift.
      union |= values[i] ^ (values[i] << 1);
    }
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(union | 1);
  }

  /** The b such that an integer type's range is [-2^b, 2^b). */
  static int bits(DataType type) {
    return Long.bitCount(TypeCoercion.maximum(type));
  }
}
