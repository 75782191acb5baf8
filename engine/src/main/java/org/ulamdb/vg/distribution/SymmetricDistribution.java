package org.ulamdb.vg.distribution;

/** A continuous distribution on all numbers that is symmetric about zero. */
public abstract class SymmetricDistribution extends Distribution {
  /** The log probability above x ≥ 0. */
  protected abstract double logAbove(double x);

  @Override
  public double cdf(double x) {
    return x == 0 ? 0.5 : super.cdf(x);
  }

  @Override
  public final double mean() {
    return 0;
  }

  @Override
  protected final double logTailInside(double x, TailSide tail) {
    return tail.from(x < 0 ? TailSide.LOWER : TailSide.UPPER, logAbove(Math.abs(x)));
  }

  /** Puts a distance from zero on the side of a tail. */
  protected static double onSide(double distance, TailSide tail) {
    return tail == TailSide.UPPER ? distance : 0 - distance;
  }
}
