package org.ulamdb.vg.distribution;

import org.ulamdb.random.CumulativeTable;

/** The cdf of a discrete distribution at each of its likely counts, if those are few enough. */
final class CountTable {
  private static final double RARE = 1e-6;
  private static final int MAX_COUNTS = 4096;

  /** A level this near to a step is left to the distribution, which allows for rounding. */
  private static final double NEAR = 1e-11;

  private final Distribution distribution;
  private final double first;
  private final double[] cumulative;
  private final CumulativeTable guide = new CumulativeTable();

  CountTable(Distribution distribution) {
    this.distribution = distribution;
    first = distribution.quantile(RARE) - 1;
    double length = distribution.quantile(1 - RARE) - first + 1;
    cumulative = new double[length <= MAX_COUNTS && first < 1e15 ? (int) length : 0];
    for (int i = 0; i < cumulative.length; i++) {
      cumulative[i] = distribution.cdf(first + i);
      guide.add(cumulative[i]);
    }
    guide.finish();
  }

  void cdf(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double index = Math.floor(values[i]) - first;
      values[i] =
          index >= 0 && index < cumulative.length
              ? cumulative[(int) index]
              : distribution.cdf(values[i]);
    }
  }

  void quantiles(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double level = values[i];
      int index = guide.pick(CumulativeTable.bitsOf(level));
      boolean sure =
          index > 0
              && index < cumulative.length
              && level > cumulative[index - 1] + NEAR
              && level < cumulative[index] - NEAR;
      values[i] = sure ? first + index : distribution.quantile(level);
    }
  }
}
