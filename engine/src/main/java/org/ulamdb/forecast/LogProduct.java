package org.ulamdb.forecast;

import org.ulamdb.random.Elementary;

/** A sum of logarithms, which takes one only when the product nears the end of the range. */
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
