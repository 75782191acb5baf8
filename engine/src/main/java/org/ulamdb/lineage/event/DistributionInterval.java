package org.ulamdb.lineage.event;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.TailSide;
import org.ulamdb.vg.family.TruncatedDistribution;

/** An interval of a distribution's values, with its probability. */
public record DistributionInterval(
    Distribution law, double low, double high, LogScaledNumber mass) {
  /** Under this log share of the tails that it is the difference of, a mass loses its digits. */
  private static final double THIN = -10;

  private static final int FEW_COUNTS = 64;

  /** The intervals of a region that have some probability. */
  public static List<DistributionInterval> of(Distribution law, IntervalSet region) {
    IntervalSet possible = region.on(law);
    List<DistributionInterval> slices = new ArrayList<>(possible.intervals());
    for (int i = 0; i < possible.intervals(); i++) {
      LogScaledNumber mass = mass(law, possible.low(i), possible.high(i));
      if (!mass.isZero()) {
        slices.add(new DistributionInterval(law, possible.low(i), possible.high(i), mass));
      }
    }
    return slices;
  }

  public static LogScaledNumber mass(Distribution law, IntervalSet region) {
    LogScaledNumber sum = LogScaledNumber.ZERO;
    for (DistributionInterval slice : of(law, region)) {
      sum = sum.plus(slice.mass);
    }
    return sum;
  }

  /** Whether a distribution's formulas have the digits for the probability of a region. */
  public static boolean isResolved(Distribution law, IntervalSet region) {
    return !region.hasValues() || region.low(0) <= law.lastResolved();
  }

  private static LogScaledNumber mass(Distribution law, double low, double high) {
    double before = law.isDiscrete() ? low - 1 : low;
    if (low <= law.minimum() && high >= law.maximum()) {
      return LogScaledNumber.ONE;
    }
    if (low == high) {
      return density(law, low);
    }
    if (low <= law.minimum() || high >= law.maximum()) {
      return LogScaledNumber.ofLog(
          low <= law.minimum()
              ? law.logTail(high, TailSide.LOWER)
              : law.logTail(before, TailSide.UPPER));
    }
    double logMass = law.logMass(before, high);
    if (logMass - Math.min(law.logTail(before, TailSide.UPPER), law.logTail(high, TailSide.LOWER))
        > THIN) {
      return LogScaledNumber.ofLog(logMass);
    }
    if (law.isDiscrete() && high - low < FEW_COUNTS) {
      LogScaledNumber sum = LogScaledNumber.ZERO;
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

  public static LogScaledNumber density(Distribution law, double x) {
    double plain = law.density(x);
    return plain >= Double.MIN_NORMAL
        ? LogScaledNumber.of(plain)
        : LogScaledNumber.ofLog(law.logDensity(x));
  }

  public boolean isWhole() {
    return low <= law.minimum() && high >= law.maximum();
  }

  /** The distribution given this interval. */
  public Distribution conditional() {
    return isWhole() ? law : requireNonNull(TruncatedDistribution.of(law, low, high));
  }
}
