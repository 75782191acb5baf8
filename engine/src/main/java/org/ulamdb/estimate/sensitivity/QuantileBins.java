package org.ulamdb.estimate.sensitivity;

import com.google.common.primitives.Ints;
import java.util.Arrays;

/**
 * Sorts the worlds into some hundred bins by the rank of a value, in linear time. The edges are
 * quantiles of a pilot sample, found through a guide table (Chen and Asau, 1974). A value that is
 * common has a bin to itself, and the bins halve towards each end, where a heavy tail has its
 * variance. One thread uses it for one array after another.
 */
final class QuantileBins {
  /** The bin of the worlds without a value, after all the others. */
  static final int ABSENT = 255;

  private static final int PILOT = 512;
  private static final int PILOT_PER_BIN = 5;
  private static final int CELLS = 2048;
  private static final int FEWEST_IN_TAIL = 8;

  /** Room on each side for the bins into which the outer ones are cut. */
  private static final int TAIL_BINS = 20;

  /** The bin of each world, unsigned. */
  final byte[] binOf;

  /** Each bin's upper edge, which lies in the next. */
  private final double[] edges = new double[ABSENT];

  private final byte[] guide = new byte[CELLS + 1];
  private int last;
  private int[] outer = new int[PILOT];
  private double median;

  QuantileBins(int worlds) {
    binOf = new byte[worlds];
  }

  /** A typical value. */
  double median() {
    return median;
  }

  /** Takes a value for each world, or NaN. */
  void fill(double[] values) {
    double[] pilot = pilot(values);
    if (pilot.length == 0) {
      Arrays.fill(binOf, (byte) ABSENT);
      return;
    }
    median = pilot[pilot.length / 2];
    chooseEdges(pilot);
    // The guide spans the bulk, so that a heavy tail leaves its cells narrow.
    double low = pilot[pilot.length / 128];
    double scale = CELLS / (pilot[pilot.length - 1 - pilot.length / 128] - low);
    fillGuide(low, Double.isFinite(scale) ? scale : 0);
    int outside = assign(values, low, Double.isFinite(scale) ? scale : 0);
    cutTail(values, outside, TAIL_BINS, -1);
    cutTail(values, outside, last, 1);
  }

  /** Evenly spaced values, in order. Worlds may come sorted, as those of a tail do. */
  private static double[] pilot(double[] values) {
    double[] pilot = new double[Math.min(PILOT, values.length)];
    Arrays.setAll(pilot, i -> values[(int) ((long) i * values.length / pilot.length)] + 0.0);
    Arrays.sort(pilot);
    if (pilot.length == 0 || !Double.isNaN(pilot[pilot.length - 1])) {
      return pilot;
    }
    return pilot(Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray());
  }

  private void chooseEdges(double[] pilot) {
    last = TAIL_BINS;
    int step = 1 + (PILOT_PER_BIN - 1) * pilot.length / PILOT;
    for (int i = 0; i < pilot.length; i++) {
      int fromEnd = Math.min(i, pilot.length - 1 - i);
      if ((fromEnd % step == 0 || fromEnd == 2)
          && (last == TAIL_BINS || pilot[i] > edges[last - 1])) {
        edges[last++] = pilot[i];
      }
      boolean common = i >= step && pilot[i] == pilot[i - step];
      if ((common || i == pilot.length - 1)
          && pilot[i] == edges[last - 1]
          && pilot[i] < Double.POSITIVE_INFINITY) {
        edges[last++] = Math.nextUp(pilot[i]);
      }
    }
    // No value is at least NaN, so a search ends here.
    edges[last] = Double.NaN;
  }

  /** For each cell, the first bin that reaches into it. */
  private void fillGuide(double low, double scale) {
    int cell = 0;
    for (int bin = TAIL_BINS; bin < last; bin++) {
      int end = Math.max(cell, cell(edges[bin], low, scale) + 1);
      Arrays.fill(guide, cell, end, (byte) bin);
      cell = end;
    }
    Arrays.fill(guide, cell, guide.length, (byte) last);
  }

  private static int cell(double value, double low, double scale) {
    return Math.max(0, Math.min(CELLS, (int) ((value - low) * scale)));
  }

  /** Returns the number of worlds in the two outer bins, which it lists. */
  private int assign(double[] values, double low, double scale) {
    int outside = 0;
    for (int world = 0; world < values.length; world++) {
      double value = values[world];
      int bin = guide[cell(value, low, scale)] & 0xff;
      bin += value >= edges[bin] ? 1 : 0;
      while (value >= edges[bin]) {
        bin++;
      }
      if (bin == TAIL_BINS || bin == last) {
        if (Double.isNaN(value)) {
          bin = ABSENT;
        } else {
          outer = Ints.ensureCapacity(outer, outside + 1, outside);
          outer[outside++] = world;
        }
      }
      binOf[world] = (byte) bin;
    }
    return outside;
  }

  /** Moves the farther half of an outer bin's worlds to the next bin out, again and again. */
  private void cutTail(double[] values, int outside, int bin, int sign) {
    int[] worlds =
        Arrays.stream(outer, 0, outside).filter(world -> (binOf[world] & 0xff) == bin).toArray();
    if (worlds.length < 2 * FEWEST_IN_TAIL) {
      return;
    }
    double[] sorted =
        Arrays.stream(worlds).mapToDouble(world -> sign * values[world]).sorted().toArray();
    for (int world : worlds) {
      int cuts = 0;
      while (cuts < TAIL_BINS
          && worlds.length >> (cuts + 1) >= FEWEST_IN_TAIL
          && sign * values[world] >= sorted[worlds.length - (worlds.length >> (cuts + 1))]) {
        cuts++;
      }
      binOf[world] = (byte) (bin + sign * cuts);
    }
  }
}
