package org.ulamdb.vg.distribution;

import static org.ulamdb.random.ReproducibleMath.exp;

/**
 * Root finding for the quantiles of a distribution that has no closed inverse. Each search ends
 * after a bounded number of steps.
 */
public final class QuantileSearch {
  private static final int NEWTON_STEPS = 24;

  /** From this close, one more step of Newton's method is exact to rounding. */
  private static final double CLOSE = 1e-9;

  private QuantileSearch() {}

  /** Newton's method on the log tail, inside a bracket that is halved when the method strays. */
  public static double continuous(
      Distribution distribution, double target, TailSide tail, double guess) {
    double low = distribution.minimum();
    double high = distribution.maximum();
    double x = guess;
    for (int step = 0; ; step++) {
      if (step > NEWTON_STEPS || !(low < x && x < high)) {
        x = DoubleBisection.middle(low, high);
        if (x <= low || x >= high) {
          return low == distribution.minimum() ? low : high;
        }
      }
      double logTail = distribution.logTail(x, tail);
      double excess = tail == TailSide.LOWER ? logTail - target : target - logTail;
      if (excess >= 0) {
        high = x;
      } else {
        low = x;
      }
      double change = -excess * exp(logTail - distribution.logDensity(x));
      if (Math.abs(excess) < CLOSE) {
        return low <= x + change && x + change <= high ? x + change : x;
      }
      // A tail that is a power of x is straight in log x, so long steps are taken there.
      boolean powerLike = (tail == TailSide.LOWER) == (x > 0) || logTail > -2 * Math.abs(x);
      x = powerLike && Math.abs(change) > 0.01 * Math.abs(x) ? x * exp(change / x) : x + change;
    }
  }

  /** Strides from a guess, doubling the stride until the answer is bracketed, and then bisects. */
  public static double discrete(
      Distribution distribution, double target, TailSide tail, double guess) {
    double high = distribution.clamp(Double.isFinite(guess) ? Math.floor(guess) : 0);
    double low = high;
    double stride = Math.max(1, Math.ulp(high));
    if (reaches(distribution, high, target, tail)) {
      do {
        high = low;
        low = high - stride;
        stride *= 2;
      } while (reaches(distribution, low, target, tail));
    } else {
      do {
        low = high;
        high = low + stride;
        stride *= 2;
      } while (!reaches(distribution, high, target, tail));
    }
    while (true) {
      double middle = Math.floor(low + (high - low) / 2);
      if (middle <= low || middle >= high) {
        return high;
      }
      if (reaches(distribution, middle, target, tail)) {
        high = middle;
      } else {
        low = middle;
      }
    }
  }

  /** Whether the quantile is x or less. */
  public static boolean reaches(Distribution distribution, double x, double target, TailSide tail) {
    double logTail = distribution.logTail(x, tail);
    return tail == TailSide.LOWER ? logTail >= target : !(logTail > target);
  }
}
