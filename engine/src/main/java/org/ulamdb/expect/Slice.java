package org.ulamdb.expect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.Tail;
import org.ulamdb.vg.distribution.Truncated;

/** An interval of a distribution's values, with its probability. */
record Slice(Distribution law, double low, double high, Amount mass) {
  /** Under this log share of the tails that it is the difference of, a mass loses its digits. */
  private static final double THIN = -10;

  private static final int FEW_COUNTS = 64;

  /** The intervals of a region that have some probability. */
  static List<Slice> of(Distribution law, Region region) {
    Region possible = region.on(law);
    List<Slice> slices = new ArrayList<>(possible.intervals());
    for (int i = 0; i < possible.intervals(); i++) {
      Amount mass = mass(law, possible.low(i), possible.high(i));
      if (!mass.isZero()) {
        slices.add(new Slice(law, possible.low(i), possible.high(i), mass));
      }
    }
    return slices;
  }

  static Amount mass(Distribution law, Region region) {
    Amount sum = Amount.ZERO;
    for (Slice slice : of(law, region)) {
      sum = sum.plus(slice.mass);
    }
    return sum;
  }

  /** Whether a distribution's formulas have the digits for the probability of a region. */
  static boolean isResolved(Distribution law, Region region) {
    return !region.hasValues() || region.low(0) <= law.lastResolved();
  }

  private static Amount mass(Distribution law, double low, double high) {
    double before = law.isDiscrete() ? low - 1 : low;
    if (low <= law.minimum() && high >= law.maximum()) {
      return Amount.ONE;
    }
    if (low == high) {
      return density(law, low);
    }
    if (low <= law.minimum() || high >= law.maximum()) {
      return Amount.ofLog(
          low <= law.minimum() ? law.logTail(high, Tail.LOWER) : law.logTail(before, Tail.UPPER));
    }
    double logMass = law.logMass(before, high);
    if (logMass - Math.min(law.logTail(before, Tail.UPPER), law.logTail(high, Tail.LOWER)) > THIN) {
      return Amount.ofLog(logMass);
    }
    if (law.isDiscrete() && high - low < FEW_COUNTS) {
      Amount sum = Amount.ZERO;
      for (int i = 0; i <= high - low; i++) {
        sum = sum.plus(density(law, low + i));
      }
      return sum;
    }
    // Simpson's rule, as the density hardly changes here.
    double middle = low + (law.isDiscrete() ? Math.floor((high - low) / 2) : (high - low) / 2);
    return density(law, low)
        .plus(density(law, middle).times(4))
        .plus(density(law, high))
        .times((high - before) / 6);
  }

  static Amount density(Distribution law, double x) {
    double plain = law.density(x);
    return plain >= Double.MIN_NORMAL ? Amount.of(plain) : Amount.ofLog(law.logDensity(x));
  }

  boolean isWhole() {
    return low <= law.minimum() && high >= law.maximum();
  }

  /** The distribution given this interval. */
  Distribution conditional() {
    return isWhole() ? law : requireNonNull(Truncated.of(law, low, high));
  }
}
