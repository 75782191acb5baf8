package org.ulamdb.random;

/**
 * The loops over a block that the JIT compiler does not vectorise well by itself. These are the
 * plain forms. A subclass on Java's Vector API gives the same bits, and takes over if {@link
 * KernelChoice} finds it faster.
 */
public class Kernels {
  Kernels() {}

  /** The fastest kernels that are ready. */
  public static Kernels current() {
    return KernelChoice.current();
  }

  /** Applies {@link RandomStream#uniform}. */
  void uniforms(long[] bits, double[] result, int count) {
    RandomStream.uniforms(bits, result, count);
  }

  /** Applies {@link Ziggurat#normal}. */
  void normals(long[] bits, double[] result, int count) {
    Ziggurat.normals(bits, result, count);
  }

  /** Applies {@link Elementary#exp(double)}, in place. */
  void exp(double[] values, double[] scratch, int count) {
    Elementary.expInPasses(values, scratch, count);
  }

  /** Applies {@link Elementary#log(double)}, in place. */
  void log(double[] values, double[] scratch, int count) {
    Elementary.logInPasses(values, scratch, count);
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
