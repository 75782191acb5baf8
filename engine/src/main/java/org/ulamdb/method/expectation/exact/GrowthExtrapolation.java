package org.ulamdb.method.expectation.exact;

import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;

/**
 * A numerical test of whether a function's mean is infinite, from the growth of its values. This is
 * for the outer of two integrals, whose function is the inner mean and so has no expansion for
 * {@link EndpointExpansion}.
 */
final class GrowthExtrapolation {
  private static final double START = -10;
  private static final double STEP = 1.5;
  private static final int MOST_STEPS = 100;
  private static final double ACCELERATION = 1.1;
  private static final double LOG_LARGEST = StrictMath.log(Double.MAX_VALUE);

  /** Nearer to an end than this, beside its size, rounding may have put a value on it. */
  private static final double ROUNDING = 1e-12;

  private final Distribution law;
  private final DoubleFunction<LogScaledNumber> function;

  GrowthExtrapolation(Distribution law, DoubleFunction<LogScaledNumber> function) {
    this.law = law;
    this.function = function;
  }

  /** Whether the function grows like exp(x^p), and a tail falls no faster than by a lower power. */
  boolean outgrowsTail() {
    return Stream.of(TailSide.values())
        .anyMatch(side -> Double.isInfinite(EndpointExpansion.end(law, side)) && outgrows(side));
  }

  /** Goes out in equal ratios while the function's rise quickens, up to where the doubles end. */
  private boolean outgrows(TailSide side) {
    double x = law.inverseLogTail(START, side);
    double rise = 0;
    double fall = 0;
    boolean faster = false;
    try {
      double logValue = function.apply(x).logSize();
      for (int i = 0; i < MOST_STEPS; i++) {
        double next = law.origin() + STEP * (x - law.origin());
        next = law.isDiscrete() ? Math.ceil(next) : next;
        double nextLog = function.apply(next).logSize();
        if (nextLog > LOG_LARGEST) {
          return faster;
        }
        double nextFall = law.logTail(x, side) - law.logTail(next, side);
        if (!(nextLog - logValue > ACCELERATION * rise)) {
          return false;
        }
        faster = rise > 0 && (nextLog - logValue) / rise > ACCELERATION * nextFall / fall;
        rise = nextLog - logValue;
        fall = nextFall;
        x = next;
        logValue = nextLog;
      }
      return false;
    } catch (NoFormulaException | UlamException | ArithmeticException outOfReach) {
      if (outOfReach instanceof UlamException error
          && error.kind() != UlamException.Kind.INVALID_DATA) {
        throw error;
      }
      return faster && rise > -START;
    }
  }

  /**
   * Whether an infinity at a value proves nothing: the value is an end of the range, to rounding,
   * and the function grows more slowly towards it than the probability falls.
   */
  boolean isMereEnd(double x) {
    for (TailSide side : TailSide.values()) {
      double end = EndpointExpansion.end(law, side);
      // What lies near 0 is lost when it is added to a value of the usual size.
      double size = Math.abs(end == 0 ? law.quantile(0.5) : end);
      if (!law.isDiscrete() && Math.abs(x - end) < ROUNDING * size) {
        double inward = side == TailSide.UPPER ? -size : size;
        return logHeight(end + 1e-8 * inward, side) < logHeight(end + 1e-6 * inward, side) - 0.01;
      }
    }
    return false;
  }

  private double logHeight(double x, TailSide side) {
    return function.apply(x).logSize() + law.logTail(x, side);
  }
}
