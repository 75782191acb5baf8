package org.ulamdb.estimate.statistics;

import java.util.Arrays;

/** Systematic resampling: each item recurs its due number of times on average, and within one. */
public final class SystematicResampling {
  private SystematicResampling() {}

  /** The places of so many items, in increasing order. Takes one uniform number. */
  public static int[] of(double[] weights, int count, double uniform) {
    int last = weights.length - 1;
    while (last > 0 && weights[last] == 0) {
      last--;
    }
    double step = Arrays.stream(weights).sum() / count;
    double next = step * uniform;
    int[] drawn = new int[count];
    for (int item = 0, filled = 0; filled < count; ) {
      if (next < weights[item] || item == last) {
        drawn[filled++] = item;
        next += step;
      } else {
        next -= weights[item++];
      }
    }
    return drawn;
  }
}
