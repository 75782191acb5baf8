package org.ulamdb.method.sample;

import java.util.Arrays;

/**
 * A histogram of the sampling weights of one period's rows, in logarithmic buckets. Thresholds are
 * solved from these counts alone, so they depend neither on the order of a sum nor on which rows
 * were drawn.
 */
final class WeightHistogram {
  private static final int BUCKETS_PER_OCTAVE = 8;
  private static final int BISECTIONS = 32;

  /** Thresholds lie between this and its inverse. */
  private static final double LARGEST = 0x1p256;

  private double[] weights = new double[64];
  private double[] counts = new double[64];
  private int buckets;
  private double rows;

  /** SQL for the bucket of a weight. */
  static String bucket(String weight) {
    return "CAST(log2(%s) * %s AS INTEGER)".formatted(weight, BUCKETS_PER_OCTAVE);
  }

  void add(long bucket, long count) {
    if (buckets == weights.length) {
      weights = Arrays.copyOf(weights, 2 * buckets);
      counts = Arrays.copyOf(counts, 2 * buckets);
    }
    weights[buckets] = StrictMath.pow(2, (double) bucket / BUCKETS_PER_OCTAVE);
    counts[buckets++] = (double) count;
    rows += (double) count;
  }

  void clear() {
    buckets = 0;
    rows = 0;
  }

  double rows() {
    return rows;
  }

  /** The threshold at which a sample is expected to have some number of rows. */
  double threshold(WeightingScheme weighting, double size) {
    if (size >= rows) {
      return 0;
    }
    double low = 1 / LARGEST;
    double high = LARGEST;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low * high);
      if (expectedSize(weighting, middle) > size) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double expectedSize(WeightingScheme weighting, double threshold) {
    double size = 0;
    for (int i = 0; i < buckets; i++) {
      size += counts[i] * weighting.chance(weights[i], threshold);
    }
    return size;
  }
}
