package org.ulamdb.method.forecast.model;

import org.ulamdb.random.ReproducibleMath;

/**
 * Accumulates the logarithm of a product, and takes a logarithm only when the product nears
 * overflow or underflow.
 */
public final class LogProduct {
  private double product = 1;
  private double sum;

  public void multiply(double factor) {
    product *= factor;
    if (product > 1e100 || product < 1e-100) {
      sum += ReproducibleMath.log(product);
      product = 1;
    }
  }

  public double logarithm() {
    return sum + ReproducibleMath.log(product);
  }
}
