package org.ulamdb.estimate.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.arrays.Selection;

/**
 * Finds a few order statistics of a large sample. One pass counts the values in buckets of equal
 * width, and a second collects those of the buckets that hold the ranks, so that few are left to
 * select among. NaN counts as the largest.
 */
final class OrderStatistics {
  private static final int BUCKETS = 1 << 12;
  private static final int LARGE = 1 << 14;
  private static final int PROBES = 128;

  private OrderStatistics() {}

  /** The values at some ranks, from 0. It may reorder the sample. */
  static double[] at(double[] sample, int[] ranks) {
    return (sample.length < LARGE ? Optional.<double[]>empty() : byBuckets(sample, ranks))
        .orElseGet(() -> bySelection(sample, ranks));
  }

  private static double[] bySelection(double[] sample, int[] ranks) {
    Selection.select(sample, ranks.clone());
    return Arrays.stream(ranks).mapToDouble(rank -> sample[rank]).toArray();
  }

  private static Optional<double[]> byBuckets(double[] sample, int[] ranks) {
    DoubleSummaryStatistics probes =
        IntStream.range(0, PROBES)
            .mapToDouble(i -> sample[i * (sample.length / PROBES)])
            .summaryStatistics();
    // The probes miss the tails, so the buckets reach as far again on each side.
    double width = probes.getMax() - probes.getMin();
    double low = probes.getMin() - width;
    double scale = BUCKETS / (3 * width);
    if (!(Double.isFinite(low) && scale > 0 && Double.isFinite(scale))) {
      return Optional.empty();
    }
    int[] counts = new int[BUCKETS];
    for (double value : sample) {
      counts[bucket(value, low, scale)]++;
    }
    boolean[] wanted = new boolean[BUCKETS];
    int[] keptRanks = new int[ranks.length];
    int kept = 0;
    for (int bucket = 0, below = 0; bucket < BUCKETS; below += counts[bucket++]) {
      for (int i = 0; i < ranks.length; i++) {
        if (ranks[i] >= below && ranks[i] < below + counts[bucket]) {
          wanted[bucket] = true;
          keptRanks[i] = kept + ranks[i] - below;
        }
      }
      kept += wanted[bucket] ? counts[bucket] : 0;
    }
    return kept > sample.length / 2
        ? Optional.empty()
        : Optional.of(bySelection(collect(sample, wanted, kept, low, scale), keptRanks));
  }

  private static double[] collect(
      double[] sample, boolean[] wanted, int count, double low, double scale) {
    double[] values = new double[count];
    int next = 0;
    for (double value : sample) {
      if (wanted[bucket(value, low, scale)]) {
        values[next++] = value;
      }
    }
    return values;
  }

  private static int bucket(double value, double low, double scale) {
    double place = (value - low) * scale;
    return place < 0 ? 0 : place < BUCKETS ? (int) place : BUCKETS - 1;
  }
}
