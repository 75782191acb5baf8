package org.ulamdb.vg.distribution;

/** A continuous distribution between two finite ends. */
public abstract class BoundedDistribution extends Distribution {
  public final double low;
  public final double high;
  public final double width;

  public BoundedDistribution(double low, double high) {
    this.low = low;
    this.high = high;
    this.width = high - low;
  }

  @Override
  public final double minimum() {
    return low;
  }

  @Override
  public final double maximum() {
    return high;
  }
}
