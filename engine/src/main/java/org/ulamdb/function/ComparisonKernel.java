package org.ulamdb.function;

import java.util.Arrays;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/**
 * Compares longs or doubles by arithmetic on their bits. A branch on a random value would be
 * mispredicted in up to half the worlds, and the JIT compiler removes one only by luck of profile.
 *
 * <p>Every comparison is reduced to "differs" or "is less", whose answer {@code flip} may invert.
 */
final class ComparisonKernel extends BlockKernel {
  private static final int SIGN = Long.SIZE - 1;
  private static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
  private static final long LEAST_NEGATIVE_NAN = (INFINITY | Long.MIN_VALUE) + 1;

  private final Comparison operator;
  private final Vector leftKeys = new Vector(Type.BIGINT);
  private final Vector rightKeys = new Vector(Type.BIGINT);

  ComparisonKernel(Comparison operator) {
    this.operator = operator;
  }

  @Override
  void compute(Vector[] arguments, int count, Vector result) {
    if (arguments[0].isConstant()) {
      compare(operator.mirrored(), arguments[1], arguments[0], result.longs(), count);
    } else {
      compare(operator, arguments[0], arguments[1], result.longs(), count);
    }
  }

  private void compare(Comparison comparison, Vector left, Vector right, long[] out, int count) {
    boolean equality = comparison.holds(-1) == comparison.holds(1);
    boolean inclusive = comparison.holds(-1) == comparison.holds(0);
    long flip = comparison.holds(-1) ? 0 : 1;
    boolean doubles = left.type().equals(Type.DOUBLE);
    if (doubles && !equality && right.isConstant()) {
      double bound = inclusive ? Math.nextUp(right.getDouble(0)) : right.getDouble(0);
      if (Double.isFinite(bound)) {
        less(left.doubles(), bound, flip, out, count);
        return;
      }
    }
    long[] x = doubles ? keys(left, count, leftKeys) : left.longs();
    long[] y = doubles ? keys(right, count, rightKeys) : right.longs();
    if (!right.isConstant()) {
      if (equality) {
        differs(x, y, flip, out, count);
      } else if (inclusive) {
        less(y, x, flip ^ 1, out, count);
      } else {
        less(x, y, flip, out, count);
      }
    } else if (equality) {
      differs(x, y[0], flip, out, count);
    } else if (inclusive && y[0] == Long.MAX_VALUE) {
      Arrays.fill(out, 0, count, flip ^ 1);
    } else {
      less(x, inclusive ? y[0] + 1 : y[0], flip, out, count);
    }
  }

  /** Longs in the order of the doubles: the zeros are equal, and every NaN is the greatest. */
  private static long[] keys(Vector vector, int count, Vector buffer) {
    int size = vector.isConstant() ? 1 : count;
    double[] values = vector.doubles();
    long[] keys = buffer.reset(size).longs();
    for (int i = 0; i < size; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      long magnitude = bits & Long.MAX_VALUE;
      long nan = (INFINITY - magnitude) >> SIGN;
      long negative = (bits >> SIGN) & ~nan;
      keys[i] = ((magnitude ^ negative) - negative) | (nan >>> 1);
    }
    return keys;
  }

  private static void less(double[] x, double bound, long flip, long[] out, int count) {
    // The shift is never -0.0, so neither is the sum: a sign bit means less, or NaN.
    double shift = 0.0 - bound;
    for (int i = 0; i < count; i++) {
      long difference = Double.doubleToRawLongBits(x[i] + shift);
      out[i] = ((difference & (difference - LEAST_NEGATIVE_NAN)) >>> SIGN) ^ flip;
    }
  }

  private static void less(long[] x, long[] y, long flip, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = less(x[i], y[i]) ^ flip;
    }
  }

  private static void less(long[] x, long y, long flip, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = less(x[i], y) ^ flip;
    }
  }

  /** 1 or 0: the sign of the difference, corrected for overflow. */
  static long less(long x, long y) {
    long difference = x - y;
    return (difference ^ ((x ^ y) & (difference ^ x))) >>> SIGN;
  }

  private static void differs(long[] x, long[] y, long flip, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = differs(x[i], y[i]) ^ flip;
    }
  }

  private static void differs(long[] x, long y, long flip, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = differs(x[i], y) ^ flip;
    }
  }

  private static long differs(long x, long y) {
    return ((x - y) | (y - x)) >>> SIGN;
  }
}
