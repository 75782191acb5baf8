package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.expm1;
import static org.ulamdb.random.ReproducibleMath.log;
import static org.ulamdb.random.ReproducibleMath.log1p;

import org.ulamdb.random.StreamBlock;

/**
 * The Box-Cox transformation, which takes an exponential number to a generalised Pareto one, and a
 * Gumbel number to a generalised extreme value one. The shape is not zero.
 */
public final class BoxCox {
  /** Under this, a shape leaves no trace, and products with it may underflow. */
  public static final double NEGLIGIBLE_SHAPE = 1e-200;

  private BoxCox() {}

  /** (exp(shape × x) − 1) / shape. */
  public static double apply(double shape, double x) {
    return expm1(shape * x) / shape;
  }

  /** Transforms a block's values in place. Uses scratch arrays 0 and 1. */
  public static void apply(double[] shapes, double[] values, StreamBlock streams) {
    int count = streams.size();
    double[] products = streams.scratch(1);
    for (int i = 0; i < count; i++) {
      products[i] = shapes[i] * values[i];
    }
    expm1(products, values, streams.scratch(0), count);
    Columns.divide(values, shapes, count);
  }

  /** log(1 + shape × y) / shape. */
  public static double invert(double shape, double y) {
    double product = Math.max(-1, shape * y);
    return (Double.isFinite(product) ? log1p(product) : log(Math.abs(shape)) + log(Math.abs(y)))
        / shape;
  }
}
