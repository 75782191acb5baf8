package org.ulamdb.estimate.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A bar of a histogram. It holds the values from {@code low} up to but without {@code high}; the
 * last one also holds its upper end.
 */
public record HistogramBin(double low, double high, double share) {
  /**
   * Divides the range of the finite values into bins of equal width, or into fewer if the range
   * holds too few numbers for that. Other values count in the total, but in no bin.
   */
  public static List<HistogramBin> histogram(double[] values, int bins) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (Double.isFinite(value)) {
        min = value < min ? value : min;
        max = value > max ? value : max;
      }
    }
    if (min > max) {
      return List.of();
    }
    double[] edges = edges(min, max, bins);
    int[] counts = count(values, edges);
    List<HistogramBin> histogram = new ArrayList<>();
    for (int bin = 0; bin < counts.length; bin++) {
      histogram.add(
          new HistogramBin(edges[bin], edges[bin + 1], (double) counts[bin] / values.length));
    }
    return histogram;
  }

  private static double[] edges(double min, double max, int bins) {
    double[] edges = new double[bins + 1];
    edges[0] = min;
    int size = 1;
    for (int i = 1; i < bins; i++) {
      double edge = min + (max - min) * i / bins;
      if (!Double.isFinite(edge)) {
        edge = min / bins * (bins - i) + max / bins * i;
      }
      if (edge > edges[size - 1] && edge < max) {
        edges[size++] = edge;
      }
    }
    edges[size++] = max;
    return Arrays.copyOf(edges, size);
  }

  private static int[] count(double[] values, double[] edges) {
    int[] counts = new int[edges.length - 1];
    int last = counts.length - 1;
    double halfMin = edges[0] / 2;
    double density = counts.length / (edges[last + 1] / 2 - halfMin);
    for (double value : values) {
      if (Double.isFinite(value)) {
        // The guess may be off by rounding; the edges as reported decide.
        int bin = Math.min(last, (int) ((value / 2 - halfMin) * density));
        while (value < edges[bin]) {
          bin--;
        }
        while (bin < last && value >= edges[bin + 1]) {
          bin++;
        }
        counts[bin]++;
      }
    }
    return counts;
  }
}
