package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.Curve;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DoubleBisection;

/**
 * A union of disjoint closed intervals of doubles, in order, and perhaps NULL. An open end is the
 * next double, so strict and other bounds stay apart for counts.
 */
final class Region {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static final Region NONE = new Region(new double[0], false);
  static final Region NULL = new Region(new double[0], true);
  static final Region VALUES = between(-INFINITY, INFINITY);
  static final Region TRUE = above(0);
  static final Region FALSE = atMost(0);

  private final double[] ends;
  private final boolean hasNull;

  private Region(double[] ends, boolean hasNull) {
    this.ends = ends;
    this.hasNull = hasNull;
  }

  static Region between(double low, double high) {
    // Adding zero makes the two zeros one.
    return new Region(low <= high ? new double[] {low + 0.0, high + 0.0} : new double[0], false);
  }

  static Region point(double value) {
    return between(value, value);
  }

  static Region atLeast(double low) {
    return between(low, INFINITY);
  }

  static Region above(double low) {
    return atLeast(Math.nextUp(low));
  }

  static Region atMost(double high) {
    return between(-INFINITY, high);
  }

  static Region below(double high) {
    return atMost(Math.nextDown(high));
  }

  /** Some of the three truth values. */
  static Region truth(boolean ifFalse, boolean ifTrue, boolean ifNull) {
    return (ifFalse ? (ifTrue ? VALUES : FALSE) : (ifTrue ? TRUE : NONE)).withNull(ifNull);
  }

  /** The union of any regions. */
  static Region union(List<Region> regions) {
    if (regions.size() < 2) {
      return regions.isEmpty() ? NONE : regions.get(0);
    }
    int half = regions.size() / 2;
    return union(regions.subList(0, half)).or(union(regions.subList(half, regions.size())));
  }

  int intervals() {
    return ends.length / 2;
  }

  double low(int interval) {
    return ends[2 * interval];
  }

  double high(int interval) {
    return ends[2 * interval + 1];
  }

  boolean hasNull() {
    return hasNull;
  }

  boolean hasValues() {
    return ends.length > 0;
  }

  boolean hasAllValues() {
    return ends.length == 2 && ends[0] == -INFINITY && ends[1] == INFINITY;
  }

  boolean isEmpty() {
    return !hasNull && !hasValues();
  }

  /** NaN is above every number, as in SQL. */
  boolean contains(double value) {
    int found = Arrays.binarySearch(ends, Double.isNaN(value) ? INFINITY : value + 0.0);
    return found >= 0 || found % 2 == 0;
  }

  boolean contains(Constant constant) {
    return constant.value() == null ? hasNull : contains(Numbers.of(constant));
  }

  Region withNull(boolean wanted) {
    return wanted == hasNull ? this : new Region(ends, wanted);
  }

  Region and(Region other) {
    double[] both = new double[ends.length + other.ends.length];
    int size = 0;
    for (int i = 0, j = 0; i < intervals() && j < other.intervals(); ) {
      both[size] = Math.max(low(i), other.low(j));
      both[size + 1] = Math.min(high(i), other.high(j));
      size += both[size] <= both[size + 1] ? 2 : 0;
      if (high(i) < other.high(j)) {
        i++;
      } else {
        j++;
      }
    }
    return new Region(Arrays.copyOf(both, size), hasNull && other.hasNull);
  }

  Region or(Region other) {
    return not().and(other.not()).not();
  }

  Region not() {
    double[] gaps = new double[ends.length + 2];
    int size = 0;
    for (int i = 0; i <= intervals(); i++) {
      boolean closed =
          (i < intervals() && low(i) == -INFINITY) || (i > 0 && high(i - 1) == INFINITY);
      gaps[size] = i == 0 ? -INFINITY : Math.nextUp(high(i - 1)) + 0.0;
      gaps[size + 1] = i == intervals() ? INFINITY : Math.nextDown(low(i)) + 0.0;
      size += !closed && gaps[size] <= gaps[size + 1] ? 2 : 0;
    }
    return new Region(Arrays.copyOf(gaps, size), !hasNull);
  }

  /** The part that has some probability under a distribution, with whole ends for a count. */
  Region on(Distribution law) {
    double[] kept = new double[ends.length];
    int size = 0;
    boolean atoms = law.isDiscrete() || law.minimum() == law.maximum();
    for (int i = 0; i < intervals(); i++) {
      double low = Math.max(law.minimum(), law.isDiscrete() ? Math.ceil(low(i)) : low(i)) + 0.0;
      double high = Math.min(law.maximum(), law.isDiscrete() ? Math.floor(high(i)) : high(i)) + 0.0;
      if (atoms ? low > high : Math.nextUp(Math.nextUp(low)) >= high) {
        continue;
      }
      // A gap of one double, or between neighbouring counts, holds nothing.
      if (size > 0
          && low
              <= (law.isDiscrete()
                  ? kept[size - 1] + 1
                  : Math.nextUp(Math.nextUp(kept[size - 1])))) {
        kept[size - 1] = high;
      } else {
        kept[size++] = low == Double.MIN_VALUE ? 0 : low;
        kept[size++] = high;
      }
    }
    return new Region(size == kept.length ? kept : Arrays.copyOf(kept, size), false);
  }

  boolean covers(Distribution law) {
    return intervals() == 1 && low(0) <= law.minimum() && high(0) >= law.maximum();
  }

  /** The operands that a curve maps into it. Bisection finds the very doubles at their ends. */
  Region preimage(Curve curve) {
    double[] pieces = curve.pieces(-INFINITY, INFINITY);
    List<Region> parts = new ArrayList<>();
    for (int s = 0; s < pieces.length; s += 2) {
      double from = pieces[s];
      double to = pieces[s + 1];
      double sign = curve.at(from) <= curve.at(to) ? 1 : -1;
      for (int i = 0; i < intervals(); i++) {
        double entry = sign > 0 ? low(i) : -high(i);
        double exit = sign > 0 ? high(i) : -low(i);
        double first = DoubleBisection.least(x -> sign * curve.at(x) >= entry, from, to);
        double last =
            Math.nextDown(DoubleBisection.least(x -> sign * curve.at(x) > exit, from, to));
        if (first <= last) {
          parts.add(
              between(
                  first == -Double.MAX_VALUE ? -INFINITY : first,
                  last == Double.MAX_VALUE ? INFINITY : last));
        }
      }
    }
    return union(parts).withNull(hasNull);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Region that
        && hasNull == that.hasNull
        && Arrays.equals(ends, that.ends);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(ends) + Boolean.hashCode(hasNull);
  }
}
