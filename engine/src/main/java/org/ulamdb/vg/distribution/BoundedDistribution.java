package org.ulamdb.vg.distribution;

/** A continuous distribution between two finite ends. */
abstract class BoundedDistribution extends Distribution {
  final double low;
  final double high;
  final double width;

  BoundedDistribution(double low, double high) {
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
