package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.log;

/**
 * The cdf or the quantile function of one distribution, tabulated for many arguments. Counts are
 * exactly the distribution's own, and other values agree with it to about twelve digits. Threads
 * may share a table.
 */
@FunctionalInterface
public interface DistributionTable {
  /** Replaces each argument by the function's value. */
  void apply(double[] values, int count);

  static DistributionTable ofCdf(Distribution distribution) {
    if (distribution.isDiscrete()) {
      return new CountTable(distribution)::cdf;
    }
    PiecewisePolynomial[] bySign = {
      new PiecewisePolynomial(distribution::cdf, 0x1p-16, 0x1p32, 4),
      new PiecewisePolynomial(x -> distribution.cdf(-x), 0x1p-16, 0x1p32, 4)
    };
    return (values, count) -> {
      for (int i = 0; i < count; i++) {
        values[i] = bySign[signBit(values[i])].at(Math.abs(values[i]));
      }
    };
  }

  static DistributionTable ofQuantiles(Distribution distribution) {
    if (distribution.isDiscrete()) {
      return new CountTable(distribution)::quantiles;
    }
    PiecewisePolynomial[] byTail = {
      new PiecewisePolynomial(distribution::quantile, 0x1p-40, 0.5, 2),
      new PiecewisePolynomial(
          above -> distribution.inverseLogTail(log(above), TailSide.UPPER), 0x1p-40, 0.5, 2)
    };
    return (values, count) -> {
      for (int i = 0; i < count; i++) {
        double level = values[i];
        values[i] = byTail[signBit(0.5 - level)].at(Math.min(level, 1 - level));
      }
    };
  }

  /** An index in place of a branch, which could not be predicted. */
  private static int signBit(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> (Long.SIZE - 1));
  }
}
