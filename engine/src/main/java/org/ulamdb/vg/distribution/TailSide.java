package org.ulamdb.vg.distribution;

/** The lower or the upper tail of a distribution at a value x. */
public enum TailSide {
  /** At most x. */
  LOWER,
  /** More than x. */
  UPPER;

  public TailSide opposite() {
    return this == LOWER ? UPPER : LOWER;
  }

  /** The log probability of this tail, from that of a tail that is known. */
  public double from(TailSide known, double logProbability) {
    return this == known ? logProbability : LogSpace.complement(logProbability);
  }
}
