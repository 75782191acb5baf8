package org.ulamdb.lineage.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.PiecewiseMonotoneFunction;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.vg.distribution.Distribution;
import org.ulamdb.vg.distribution.DoubleBisection;

/**
 * A union of disjoint closed intervals of doubles, in order, and perhaps NULL. An open end is the
 * next double, so strict and other bounds stay apart for counts.
 */
public final class IntervalSet {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  public static final IntervalSet NONE = new IntervalSet(new double[0], false);
  public static final IntervalSet NULL = new IntervalSet(new double[0], true);
  public static final IntervalSet VALUES = between(-INFINITY, INFINITY);
  static final IntervalSet TRUE = above(0);
  public static final IntervalSet FALSE = atMost(0);

  private final double[] ends;
  private final boolean hasNull;

  private IntervalSet(double[] ends, boolean hasNull) {
    this.ends = ends;
    this.hasNull = hasNull;
  }

  public static IntervalSet between(double low, double high) {
    // Adding zero makes the two zeros one.
    return new IntervalSet(
        low <= high ? new double[] {low + 0.0, high + 0.0} : new double[0], false);
  }

  public static IntervalSet point(double value) {
    return between(value, value);
  }

  public static IntervalSet atLeast(double low) {
    return between(low, INFINITY);
  }

  public static IntervalSet above(double low) {
    return atLeast(Math.nextUp(low));
  }

  public static IntervalSet atMost(double high) {
    return between(-INFINITY, high);
  }

  public static IntervalSet below(double high) {
    return atMost(Math.nextDown(high));
  }

  /** Some of the three truth values. */
  static IntervalSet truth(boolean ifFalse, boolean ifTrue, boolean ifNull) {
    return (ifFalse ? (ifTrue ? VALUES : FALSE) : (ifTrue ? TRUE : NONE)).withNull(ifNull);
  }

  /** The union of any regions. */
  public static IntervalSet union(List<IntervalSet> regions) {
    if (regions.size() < 2) {
      return regions.isEmpty() ? NONE : regions.get(0);
    }
    int half = regions.size() / 2;
    return union(regions.subList(0, half)).or(union(regions.subList(half, regions.size())));
  }

  public int intervals() {
    return ends.length / 2;
  }

  public double low(int interval) {
    return ends[2 * interval];
  }

  public double high(int interval) {
    return ends[2 * interval + 1];
  }

  public boolean hasNull() {
    return hasNull;
  }

  public boolean hasValues() {
    return ends.length > 0;
  }

  public boolean hasAllValues() {
    return ends.length == 2 && ends[0] == -INFINITY && ends[1] == INFINITY;
  }

  public boolean isEmpty() {
    return !hasNull && !hasValues();
  }

  /** NaN is above every number, as in SQL. */
  public boolean contains(double value) {
    int found = Arrays.binarySearch(ends, Double.isNaN(value) ? INFINITY : value + 0.0);
    return found >= 0 || found % 2 == 0;
  }

  boolean contains(Constant constant) {
    return constant.value() == null ? hasNull : contains(NumericTerms.of(constant));
  }

  public IntervalSet withNull(boolean wanted) {
    return wanted == hasNull ? this : new IntervalSet(ends, wanted);
  }

  public IntervalSet and(IntervalSet other) {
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
    return new IntervalSet(Arrays.copyOf(both, size), hasNull && other.hasNull);
  }

  public IntervalSet or(IntervalSet other) {
    return not().and(other.not()).not();
  }

  public IntervalSet not() {
    double[] gaps = new double[ends.length + 2];
    int size = 0;
    for (int i = 0; i <= intervals(); i++) {
      boolean closed =
          (i < intervals() && low(i) == -INFINITY) || (i > 0 && high(i - 1) == INFINITY);
      gaps[size] = i == 0 ? -INFINITY : Math.nextUp(high(i - 1)) + 0.0;
      gaps[size + 1] = i == intervals() ? INFINITY : Math.nextDown(low(i)) + 0.0;
      size += !closed && gaps[size] <= gaps[size + 1] ? 2 : 0;
    }
    return new IntervalSet(Arrays.copyOf(gaps, size), !hasNull);
  }

  /** The part that has some probability under a distribution, with whole ends for a count. */
  public IntervalSet on(Distribution law) {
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
    return new IntervalSet(size == kept.length ? kept : Arrays.copyOf(kept, size), false);
  }

  boolean covers(Distribution law) {
    return intervals() == 1 && low(0) <= law.minimum() && high(0) >= law.maximum();
  }

  /** The operands that a curve maps into it. Bisection finds the very doubles at their ends. */
  IntervalSet preimage(PiecewiseMonotoneFunction curve) {
    double[] pieces = curve.pieces(-INFINITY, INFINITY);
    List<IntervalSet> parts = new ArrayList<>();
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
    return other instanceof IntervalSet that
        && hasNull == that.hasNull
        && Arrays.equals(ends, that.ends);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(ends) + Boolean.hashCode(hasNull);
  }
}
