package org.ulamdb.vg.distribution;

import java.util.function.DoublePredicate;

/** Bisection in the order of all doubles, so that 64 halvings reach any one of them exactly. */
public final class DoubleBisection {
  private DoubleBisection() {}

  /** The first double in a range to pass a test that all later ones pass; else the one after. */
  public static double least(DoublePredicate test, double from, double to) {
    if (test.test(from)) {
      return from;
    }
    if (!test.test(to)) {
      return Math.nextUp(to);
    }
    long fails = rank(from);
    long passes = rank(to);
    while (fails + 1 < passes) {
      long middle = average(fails, passes);
      if (test.test(ofRank(middle))) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
    return ofRank(passes);
  }

  /** The double with as many between it and the first as between it and the second. */
  public static double middle(double first, double second) {
    return ofRank(average(rank(first), rank(second)));
  }

  private static long average(long first, long second) {
    return (first & second) + ((first ^ second) >> 1);
  }

  private static long rank(double x) {
    long magnitude = Double.doubleToRawLongBits(Math.abs(x));
    return x < 0 ? -magnitude : magnitude;
  }

  private static double ofRank(long rank) {
    return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
  }
}
