package org.ulamdb.vg.family;

import org.ulamdb.vg.distribution.Distribution;

/**
 * The base of the truncated distributions: a distribution given that its value lies between two
 * possible values, both included.
 */
abstract class RestrictedDistribution extends Distribution {
  final Distribution whole;
  final double low;
  final double high;

  RestrictedDistribution(Distribution whole, double low, double high) {
    this.whole = whole;
    this.low = low;
    this.high = high;
  }

  @Override
  public final double minimum() {
    return low;
  }

  @Override
  public final double maximum() {
    return high;
  }

  @Override
  public final boolean isDiscrete() {
    return whole.isDiscrete();
  }
}
