package org.ulamdb.cli.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.estimate.statistics.HistogramBin;

/** Chooses the bars of a histogram for people to read. */
public final class HistogramBins {
  /** The share at each end that may go into an open bin, lest a few values squeeze all others. */
  private static final double TAIL = 0.005;

  /** Sums of the same terms in another order differ by less than this, and are one value. */
  private static final double ROUNDING = 1e-13;

  private HistogramBins() {}

  /**
   * About so many bins with round edges, of which the outer ones may reach to infinity. Few
   * distinct values get a bin of no width each. Values that are not finite are in no bin.
   *
   * @param total the count that is a share of 1
   * @param reach how far beyond the bulk the closed bins may go, in widths of the bulk
   */
  public static List<HistogramBin> of(ValueCounts all, int most, long total, double reach) {
    ValueCounts sample = all.finite();
    List<HistogramBin> points = new ArrayList<>();
    boolean whole = sample.isWhole();
    for (int i = 0; i < sample.distinct() && points.size() <= most; ) {
      double value = sample.value(i);
      double last = whole ? value : value + ROUNDING * Math.abs(value);
      long count = 0;
      while (i < sample.distinct() && sample.value(i) <= last) {
        count += sample.count(i++);
      }
      points.add(new HistogramBin(value, value, (double) count / total));
    }
    return points.size() <= most ? points : count(sample, edges(sample, most, whole, reach), total);
  }

  private static double[] edges(ValueCounts sample, int most, boolean whole, double reach) {
    double min = sample.moments().min();
    double max = sample.moments().max();
    double low = sample.quantile(TAIL);
    double high = sample.quantile(1 - TAIL);
    double room = high > low ? reach * high - reach * low : Double.POSITIVE_INFINITY;
    low = low - min > room ? low : min;
    high = max - high > room ? high : max;
    BigDecimal step =
        NumberRounding.roundStep(Math.max(high / most - low / most, whole ? 1 : Double.MIN_NORMAL));
    BigDecimal first = BigDecimal.valueOf(low).divide(step, 0, RoundingMode.FLOOR).multiply(step);
    List<Double> edges = new ArrayList<>();
    if (min < first.doubleValue()) {
      edges.add(Double.NEGATIVE_INFINITY);
    }
    double last = Double.NEGATIVE_INFINITY;
    for (BigDecimal edge = first; last <= high; edge = edge.add(step)) {
      last = edge.doubleValue();
      edges.add(last);
    }
    if (max >= last) {
      edges.add(Double.POSITIVE_INFINITY);
    }
    return edges.stream().distinct().mapToDouble(Double::doubleValue).toArray();
  }

  private static List<HistogramBin> count(ValueCounts sample, double[] edges, long total) {
    long[] counts = new long[edges.length - 1];
    for (int i = 0; i < sample.distinct(); i++) {
      int found = Arrays.binarySearch(edges, sample.value(i));
      counts[found >= 0 ? found : -found - 2] += sample.count(i);
    }
    return IntStream.range(0, counts.length)
        .mapToObj(i -> new HistogramBin(edges[i], edges[i + 1], (double) counts[i] / total))
        .toList();
  }
}
