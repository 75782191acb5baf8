package org.ulamdb.vg.likelihood;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/**
 * Gaussian quadrature over a sample, so that a log-likelihood costs about as much for a million
 * values as for a few thousand. A run of close values is replaced by two weighted points with the
 * same first three moments.
 *
 * <p>A log density bends sharply only at the ends of the sample or, with a heavy tail, around its
 * middle. So a run may span only a share r of its distance from the nearest of those, and the error
 * for each value is about r⁴ / 700.
 */
final class SampleQuadrature {
  /** A run of no more values is kept as it is. */
  private static final int SHORT_RUN = 4;

  private SampleQuadrature() {}

  /** Takes the share r, and whether the points must be whole numbers. */
  static WeightedValues of(WeightedValues sample, double resolution, boolean whole) {
    if (sample.size() <= SHORT_RUN / resolution) {
      return sample;
    }
    double[] values = sample.values();
    double median = sample.quantile(0.5);
    double core = (sample.quantile(0.75) - sample.quantile(0.25)) / 2;
    WeightedValues.Builder points = new WeightedValues.Builder();
    for (int from = 0, to; from < values.length; from = to) {
      double first = values[from];
      double toEnd = Math.min(first - values[0], values[values.length - 1] - first);
      double last = first + resolution * Math.min(toEnd, Math.abs(first - median) + core);
      int found = Arrays.binarySearch(values, from, values.length, last);
      to = found < 0 ? -found - 1 : found + 1;
      if (to - from > SHORT_RUN) {
        addRun(sample, from, to, whole, points);
      } else {
        for (int i = from; i < to; i++) {
          points.add(values[i], sample.weights()[i]);
        }
      }
    }
    return points.build();
  }

  private static void addRun(
      WeightedValues sample, int from, int to, boolean whole, WeightedValues.Builder points) {
    double origin = sample.values()[from];
    double width = sample.values()[to - 1] - origin;
    double total = 0;
    double sum = 0;
    double squares = 0;
    double cubes = 0;
    for (int i = from; i < to; i++) {
      double weight = sample.weights()[i];
      double x = (sample.values()[i] - origin) / width;
      total += weight;
      sum += weight * x;
      squares += weight * x * x;
      cubes += weight * x * x * x;
    }
    double mean = sum / total;
    double variance = squares / total - mean * mean;
    double lean = (cubes / total - mean * (3 * variance + mean * mean)) / (2 * variance);
    double reach = Math.sqrt(variance + lean * lean);
    for (int side = -1; side <= 1; side += 2) {
      double value = origin + width * Doubles.constrainToRange(mean + lean + side * reach, 0, 1);
      double weight = total * (1 - side * lean / reach) / 2;
      double fraction = whole ? value - Math.floor(value) : 0;
      points.add(value - fraction, weight * (1 - fraction));
      if (fraction > 0) {
        points.add(Math.ceil(value), weight * fraction);
      }
    }
  }
}
