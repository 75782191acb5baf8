package org.ulamdb.random;

/**
 * The inner loops of sampling, comparing and summing that the JIT compiler does not vectorise well
 * by itself. These are the plain forms. A subclass on Java's Vector API gives the same bits, and
 * takes over if {@link KernelChoice} finds it faster.
 */
public class Kernels {
  private static final double[] FLAGS = {0, 1};

  Kernels() {}

  /** The fastest kernels that are ready, for a block of some length. */
  public static Kernels forBlock(int count) {
    return KernelChoice.forBlock(count);
  }

  /** Writes location + scale × {@link RandomStream#uniform}. */
  void uniforms(long[] bits, double location, double scale, double[] result, int count) {
    RandomStream.uniforms(bits, result, count);
    StreamBlock.transform(result, count, location, scale);
  }

  /** Does {@link CumulativeTable#choose} for a table of few outcomes. */
  void choose(
      long[] bits,
      CumulativeTable table,
      double[] values,
      double[] result,
      long[] scratch,
      int count) {
    table.pickAndLookUp(bits, values, result, scratch, count);
  }

  /** Writes location + scale × {@link ZigguratNormalSampler#normal}. */
  void normals(
      long[] bits, double location, double scale, double[] result, int[] scratch, int count) {
    ZigguratNormalSampler.normals(bits, result, count);
    StreamBlock.transform(result, count, location, scale);
  }

  /** Applies {@link ReproducibleMath#exp(double)}, in place. */
  void exp(double[] values, double[] scratch, int count) {
    ReproducibleMath.expInPasses(values, scratch, count);
  }

  /** Applies {@link ReproducibleMath#log(double)}, in place. */
  void log(double[] values, double[] scratch, int count) {
    ReproducibleMath.logInPasses(values, scratch, count);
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
    return areOnSide(x, y, side, 0, count);
  }

  static boolean areOnSide(double[] x, double y, double side, int from, int count) {
    double limit = y * side;
    for (int i = from; i < count; i++) {
      if (!(x[i] * side > limit)) {
        return false;
      }
    }
    return true;
  }

  /** Converts one or more integers. */
  public void toDoubles(long[] values, double[] result, int count) {
    boolean mayBeFlags = ((values[0] | values[count / 2] | values[count - 1]) & ~1) == 0;
    if (!(mayBeFlags && fromFlags(values, result, count))) {
      for (int i = 0; i < count; i++) {
        result[i] = (double) values[i];
      }
    }
  }

  /**
   * Converts zeros and ones, as Bernoulli gives, twice as fast. Tells whether that is all they
   * were.
   */
  private static boolean fromFlags(long[] values, double[] result, int count) {
    long union = 0;
    for (int i = 0; i < count; i++) {
      union |= values[i];
      result[i] = FLAGS[(int) values[i] & 1];
    }
    return (union & ~1) == 0;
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
}
