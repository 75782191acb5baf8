package org.ulamdb.method.decision.search;

/**
 * The values that one coordinate can take, both ends included. The optimisers see it as the
 * interval from 0 to 1.
 */
public record SearchRange(double low, double high, boolean whole) {
  double width() {
    return high - low;
  }

  /** The number of values in it. */
  double size() {
    return whole || low == high ? width() + 1 : Double.POSITIVE_INFINITY;
  }

  /** The nearest value in it. */
  public double nearest(double value) {
    return Math.max(low, Math.min(high, whole ? Math.rint(value) : value)) + 0.0;
  }

  /** Whole numbers get equal shares of the unit interval. */
  double fromUnit(double unit) {
    return nearest(whole ? low + Math.floor(unit * size()) : (1 - unit) * low + unit * high);
  }

  double toUnit(double value) {
    return Double.isFinite(size()) ? (value - low + 0.5) / size() : (value - low) / width();
  }
}
