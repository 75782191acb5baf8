package org.ulamdb.bench.query;

import java.util.Arrays;

/** Wall-clock times. */
final class Timing {
  private Timing() {}

  /** The median seconds of some runs. It starts no further run once the patience is spent. */
  static double median(int repeats, double patienceSeconds, Runnable task) {
    double[] seconds = new double[Math.max(repeats, 1)];
    int runs = 0;
    double spent = 0;
    do {
      long start = System.nanoTime();
      task.run();
      seconds[runs] = (System.nanoTime() - start) / 1e9;
      spent += seconds[runs++];
    } while (runs < repeats && spent < patienceSeconds);
    Arrays.sort(seconds, 0, runs);
    return (seconds[(runs - 1) / 2] + seconds[runs / 2]) / 2;
  }

  static double median(int repeats, Runnable task) {
    return median(repeats, Double.POSITIVE_INFINITY, task);
  }
}
