package org.ulamdb.vg.distribution;

/** A distribution of integers, which start at zero unless it says otherwise. */
public abstract class DiscreteDistribution extends Distribution {
  @Override
  public double minimum() {
    return 0;
  }

  @Override
  public final boolean isDiscrete() {
    return true;
  }
}
