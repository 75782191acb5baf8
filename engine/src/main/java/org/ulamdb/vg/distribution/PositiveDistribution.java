package org.ulamdb.vg.distribution;

/** A continuous distribution from zero up. */
public abstract class PositiveDistribution extends Distribution {
  @Override
  public final double minimum() {
    return 0;
  }
}
