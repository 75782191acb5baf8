package org.ulamdb.random;

import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The direction numbers of the Sobol' sequence, as Joe and Kuo chose them (2008). */
final class SobolDirections {
  static final int COORDINATES = 256;

  /** Enough for the index of any world within its replicate. */
  private static final int INDEX_BITS = 26;

  private static final int[][] BY_COORDINATE = read();

  private SobolDirections() {}

  /** The first 32 binary digits of a coordinate of the point with some index. */
  static int digits(int coordinate, int index) {
    int[] directions = BY_COORDINATE[coordinate];
    int digits = 0;
    for (int bit = 0; index >>> bit != 0; bit++) {
      digits ^= -(index >>> bit & 1) & directions[bit];
    }
    return digits;
  }

  private static int[][] read() {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(COORDINATES);
    int[][] directions = new int[COORDINATES][INDEX_BITS];
    for (int bit = 0; bit < INDEX_BITS; bit++) {
      // The library lists the points by their Gray codes, and this one's has only that bit.
      double[] point = sequence.skipTo((2 << bit) - 1);
      for (int coordinate = 0; coordinate < COORDINATES; coordinate++) {
        directions[coordinate][bit] = (int) (long) (point[coordinate] * 0x1p32);
      }
    }
    return directions;
  }
}
