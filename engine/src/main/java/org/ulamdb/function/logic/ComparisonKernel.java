package org.ulamdb.function.logic;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.function.BlockKernel;
import org.ulamdb.function.CheapKernel;

/**
 * The branch-free kernel of comparisons, which works by arithmetic on the bits of longs or doubles.
 * A branch on a random value would be mispredicted in up to half the worlds, and the JIT compiler
 * removes one only by luck of profile.
 *
 * <p>Every comparison is reduced to "differs" or "is less", whose answer {@code flip} may invert.
 */
final class ComparisonKernel extends BlockKernel implements CheapKernel {
  private static final int SIGN = Long.SIZE - 1;

  private final ComparisonOperator operator;

  ComparisonKernel(ComparisonOperator operator) {
    this.operator = operator;
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    int side = result.hasNulls() ? 0 : commonSide(arguments[0], arguments[1], count);
    if (side != 0) {
      result.resetConstant().longs()[0] = operator.holds(side) ? 1 : 0;
    } else if (arguments[0].isConstant()) {
      compare(operator.mirrored(), arguments[1], arguments[0], result.longs(), count);
    } else {
      compare(operator, arguments[0], arguments[1], result.longs(), count);
    }
  }

  /**
   * −1 if all doubles are below a constant, 1 if all are above it, and else 0. A threshold that is
   * rarely crossed then costs a quarter as much, and one that often is ends the scan at once.
   */
  private static int commonSide(ColumnVector left, ColumnVector right, int count) {
    if (left.isConstant() || !right.isConstant() || !left.type().equals(DataType.DOUBLE)) {
      return 0;
    }
    double y = right.getDouble(0);
    int side = left.getDouble(0) < y ? -1 : 1;
    return areOnSide(left.doubles(), y, side, count) ? side : 0;
  }

  private static boolean areOnSide(double[] x, double y, double side, int count) {
    double limit = y * side;
    for (int i = 0; i < count; i++) {
      if (!(x[i] * side > limit)) {
        return false;
      }
    }
    return true;
  }

  private static void compare(
      ComparisonOperator comparison, ColumnVector left, ColumnVector right, long[] out, int count) {
    if (left.type().equals(DataType.DOUBLE)) {
      if (right.isConstant()) {
        order(left.doubles(), right.getDouble(0), out, count);
      } else {
        order(left.doubles(), right.doubles(), out, count);
      }
      compare(comparison, out, 0, out, count);
    } else if (right.isConstant()) {
      compare(comparison, left.longs(), right.getLong(0), out, count);
    } else {
      compare(comparison, left.longs(), right.longs(), out, count);
    }
  }

  private static void compare(
      ComparisonOperator comparison, long[] x, long y, long[] out, int count) {
    long flip = comparison.holds(-1) ? 0 : 1;
    if (comparison.holds(-1) == comparison.holds(1)) {
      differs(x, y, flip, out, count);
    } else if (comparison.holds(-1) != comparison.holds(0)) {
      less(x, y, flip, out, count);
    } else if (y < Long.MAX_VALUE) {
      less(x, y + 1, flip, out, count);
    } else {
      Arrays.fill(out, 0, count, flip ^ 1);
    }
  }

  private static void compare(
      ComparisonOperator comparison, long[] x, long[] y, long[] out, int count) {
    long flip = comparison.holds(-1) ? 0 : 1;
    if (comparison.holds(-1) == comparison.holds(1)) {
      differs(x, y, flip, out, count);
    } else if (comparison.holds(-1) != comparison.holds(0)) {
      less(x, y, flip, out, count);
    } else {
      less(y, x, flip ^ 1, out, count);
    }
  }

  private static void order(double[] x, double[] y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = order(x[i], y[i]);
    }
  }

  private static void order(double[] x, double y, long[] out, int count) {
    for (int i = differences(x, y, out, count); i < count; i++) {
      out[i] = order(x[i], y);
    }
  }

  /** Does {@link #order(double, double)} as far as the first NaN, and returns how far that is. */
  private static int differences(double[] x, double y, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      double difference = x[i] - y + 0.0;
      if (Double.isNaN(difference)) {
        return i;
      }
      out[i] = Double.doubleToRawLongBits(difference);
    }
    return count;
  }

  /** A long with the sign of x − y. Adding zero turns −0.0 into 0.0. */
  private static long order(double x, double y) {
    double difference = x - y + 0.0;
    return Double.isNaN(difference)
        ? ValueOrder.compareDoubles(x, y)
        : Double.doubleToRawLongBits(difference);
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
