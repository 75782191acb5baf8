package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;

import org.ulamdb.random.StreamBlock;

/**
 * The Box-Cox transformation, which takes an exponential number to a generalised Pareto one, and a
 * Gumbel number to a generalised extreme value one.
 */
public final class BoxCox {
  /** Under this, a shape leaves no trace, and products with it may underflow. */
  public static final double NEGLIGIBLE_SHAPE = 1e-200;

  /** Under this, subtracting 1 from a power would cost a draw more than two digits. */
  private static final double SMALL_SHAPE = 0.01;

  private BoxCox() {}

  /** (exp(shape × x) − 1) / shape. */
  public static double apply(double shape, double x) {
    return Math.abs(shape) < NEGLIGIBLE_SHAPE ? x : expm1(shape * x) / shape;
  }

  /** The same for a draw, which need not keep its last digits near zero. */
  public static double draw(double shape, double x) {
    return Math.abs(shape) < SMALL_SHAPE ? apply(shape, x) : (exp(shape * x) - 1) / shape;
  }

  /** Does so in place for a block. Uses scratch arrays 0 and 1. */
  public static void draw(double[] shapes, double[] values, StreamBlock streams) {
    int count = streams.size();
    double[] originals = streams.scratch(1);
    System.arraycopy(values, 0, originals, 0, count);
    Columns.multiply(values, shapes, count);
    exp(values, streams.scratch(0), count);
    for (int i = 0; i < count; i++) {
      values[i] = (values[i] - 1) / shapes[i];
    }
    for (int i = 0; (i = nextSmall(shapes, i, count)) < count; i++) {
      values[i] = apply(shapes[i], originals[i]);
    }
  }

  private static int nextSmall(double[] shapes, int from, int count) {
    int i = from;
    while (i < count && Math.abs(shapes[i]) >= SMALL_SHAPE) {
      i++;
    }
    return i;
  }

  /** log(1 + shape × y) / shape, for a shape that is not zero. */
  public static double invert(double shape, double y) {
    double product = Math.max(-1, shape * y);
    return (Double.isFinite(product) ? log1p(product) : log(Math.abs(shape)) + log(Math.abs(y)))
        / shape;
  }
}
