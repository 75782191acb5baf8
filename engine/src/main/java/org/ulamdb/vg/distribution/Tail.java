package org.ulamdb.vg.distribution;

/** The lower or the upper tail of a distribution at a value x. */
public enum Tail {
  /** At most x. */
  LOWER,
  /** More than x. */
  UPPER;

  Tail opposite() {
    return this == LOWER ? UPPER : LOWER;
  }

  /** The log probability of this tail, from that of a tail that is known. */
  double from(Tail known, double logProbability) {
    return this == known ? logProbability : LogSpace.complement(logProbability);
  }
}
