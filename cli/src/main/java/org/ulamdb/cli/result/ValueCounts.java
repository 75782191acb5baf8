package org.ulamdb.cli.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * An empirical distribution, as the distinct values in order with a count for each. NaN comes last.
 */
public final class ValueCounts {
  private final double[] values;
  private final long[] counts;
  private final SampleMoments moments;

  public static final class Builder {
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final IntStream.Builder counts = IntStream.builder();

    public void add(double value, int count) {
      // Adding zero turns a negative zero into the positive one.
      values.add(value + 0.0);
      counts.add(count);
    }

    public ValueCounts build() {
      return new ValueCounts(values.build().toArray(), counts.build().toArray());
    }
  }

  private ValueCounts(double[] given, int[] givenCounts) {
    double[] sorted = given.clone();
    Arrays.sort(sorted);
    values =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || Double.compare(sorted[i - 1], sorted[i]) != 0)
            .mapToDouble(i -> sorted[i])
            .toArray();
    counts = new long[values.length];
    for (int i = 0; i < given.length; i++) {
      // A frequency table comes sorted.
      boolean inPlace = i < values.length && values[i] == given[i];
      counts[inPlace ? i : Arrays.binarySearch(values, given[i])] += givenCounts[i];
    }
    moments = values.length == 0 ? SampleMoments.EMPTY : moments(0, values.length);
  }

  /** Merges halves, so that rounding errors grow with the logarithm of the size. */
  private SampleMoments moments(int from, int to) {
    if (to - from > 1) {
      int middle = (from + to) >>> 1;
      return moments(from, middle).plus(moments(middle, to));
    }
    double value = values[from];
    return new SampleMoments(counts[from], value, value, value, 0, 0, 0);
  }

  public SampleMoments moments() {
    return moments;
  }

  public long size() {
    return moments.count();
  }

  public int distinct() {
    return values.length;
  }

  public double value(int index) {
    return values[index];
  }

  public long count(int index) {
    return counts[index];
  }

  /** The least value that this share of the sample does not exceed, as in SUMMARY. */
  public double quantile(double level) {
    long rank =
        BigDecimal.valueOf(level)
            .multiply(BigDecimal.valueOf(size()))
            .setScale(0, RoundingMode.CEILING)
            .longValue();
    int index = 0;
    for (long passed = counts[0]; passed < rank; passed += counts[index]) {
      index++;
    }
    return values[index];
  }

  /** The values at ascending ranks, which count from 1. */
  public double[] at(int[] ranks) {
    double[] found = new double[ranks.length];
    long passed = 0;
    for (int i = 0, index = -1; i < ranks.length; i++) {
      while (passed < ranks[i]) {
        passed += counts[++index];
      }
      found[i] = values[index];
    }
    return found;
  }

  /** Whether all values are whole numbers. */
  public boolean isWhole() {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** The sample without its infinite values and NaN. */
  public ValueCounts finite() {
    if (moments.isFinite()) {
      return this;
    }
    Builder finite = new Builder();
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        finite.add(values[i], Math.toIntExact(counts[i]));
      }
    }
    return finite.build();
  }
}
