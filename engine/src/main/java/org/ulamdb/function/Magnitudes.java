package org.ulamdb.function;

import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** Bit widths of the integers in a vector, which prove cheaply that a block cannot overflow. */
final class Magnitudes {
  private Magnitudes() {}

  /** The least b such that every value, those under NULLs too, is in [-2^b, 2^b). */
  static int bits(Vector vector, int count) {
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
  static int bits(Type type) {
    return Long.bitCount(Types.maximum(type));
  }
}
