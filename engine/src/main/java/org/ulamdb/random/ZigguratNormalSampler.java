package org.ulamdb.random;

/**
 * Standard normal numbers, each a function of 64 random bits, by McFarland's modified ziggurat
 * (2016).
 *
 * <p>Rectangles of equal area are stacked wholly under the density, so a point in one needs no
 * test: ten bits choose the rectangle and the top 52 the place in it. The slivers that are left
 * beside them, the cap and the tail hold 0.3% of the probability, and are sampled by rejection.
 */
final class ZigguratNormalSampler {
  private static final long ODD_FROM_TWO = 0x4000000000000001L;

  private static final int LAYER_BITS = 10;
  private static final int SLOTS = 1 << LAYER_BITS;
  private static final double LAYER_AREA = Math.sqrt(Math.PI / 2) / SLOTS;

  // The outer corner of each layer from the bottom up, on exp(-x²/2), and then the peak.
  private static final double[] X = new double[SLOTS];
  private static final double[] Y = new double[SLOTS];

  private static final int LAYERS = stackLayers();
  private static final CumulativeTable LEFTOVERS = leftovers();

  /** No draw is further from zero: it is the tail's, from the least uniform number. */
  static final double LARGEST = X[0] - ReproducibleMath.log(RandomStream.uniform(0)) / X[0];

  private ZigguratNormalSampler() {}

  static double normal(long bits) {
    return isLeftover(bits) ? leftover(bits) : inLayer(bits);
  }

  private static boolean isLeftover(long bits) {
    return layer(bits) >= LAYERS;
  }

  static void normals(long[] bits, double[] result, int count) {
    for (int i = 0; (i = fillFromLayers(bits, result, i, count)) < count; i++) {
      result[i] = leftover(bits[i]);
    }
  }

  /** Stops at the first draw that needs more work. */
  private static int fillFromLayers(long[] bits, double[] result, int from, int count) {
    for (int i = from; i < count; i++) {
      long each = bits[i];
      if (isLeftover(each)) {
        return i;
      }
      result[i] = inLayer(each);
    }
    return count;
  }

  private static int layer(long bits) {
    return (int) bits & (SLOTS - 1);
  }

  private static double inLayer(long bits) {
    // The top bits become the fraction of a number between 2 and 4. It is odd, for symmetry.
    return (Double.longBitsToDouble((bits >>> 12) | ODD_FROM_TWO) - 3) * X[layer(bits)];
  }

  private static double leftover(long seed) {
    for (int index = 1; ; index += 3) {
      int region = LEFTOVERS.pick(RandomStream.spareBits(seed, index));
      double across = RandomStream.uniform(RandomStream.spareBits(seed, index + 1));
      double up = RandomStream.uniform(RandomStream.spareBits(seed, index + 2));
      double x;
      double y;
      if (region == 0) {
        x = X[0] - ReproducibleMath.log(across) / X[0];
        y = up * across * Y[0];
      } else {
        x = X[region] + across * (X[region - 1] - X[region]);
        y = Y[region - 1] + up * (Y[region] - Y[region - 1]);
      }
      if (y < ReproducibleMath.exp(-0.5 * x * x)) {
        return seed < 0 ? -x : x;
      }
    }
  }

  private static int stackLayers() {
    double x = 5;
    double floor = 0;
    for (int layer = 0; ; layer++) {
      // The iteration falls to the widest x whose rectangle has the right area, if there is one.
      double previous;
      double top;
      do {
        previous = x;
        top = floor + LAYER_AREA / x;
        if (top >= 1) {
          Y[layer] = 1;
          return layer;
        }
        x = Math.sqrt(-2 * ReproducibleMath.log(top));
      } while (x < previous);
      X[layer] = x;
      Y[layer] = top;

      floor = top;
    }
  }

  /** The areas of an exponential curve over the tail, and of a box around each other region. */
  private static CumulativeTable leftovers() {
    double[] areas = new double[LAYERS + 1];
    areas[0] = Y[0] / X[0];
    for (int region = 1; region <= LAYERS; region++) {
      areas[region] = (X[region - 1] - X[region]) * (Y[region] - Y[region - 1]);
    }
    return CumulativeTable.ofWeights(areas, areas.length);
  }
}
