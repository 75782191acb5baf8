package org.ulamdb.forecast;

import org.ulamdb.random.Elementary;

/**
 * Accumulates the logarithm of a product, and takes a logarithm only when the product nears
 * overflow or underflow.
 */
final class LogProduct {
  private double product = 1;
  private double sum;

  void multiply(double factor) {
    product *= factor;
    if (product > 1e100 || product < 1e-100) {
      sum += Elementary.log(product);
      product = 1;
    }
  }

  double logarithm() {
    return sum + Elementary.log(product);
  }
}
