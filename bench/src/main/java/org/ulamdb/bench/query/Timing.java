package org.ulamdb.bench.query;

import java.util.ArrayList;
import java.util.List;

/** Times, by the wall clock unless they say otherwise. */
final class Timing {
  /** The time after which a slow query is not repeated. */
  static final double PATIENCE_SECONDS = 4;

  private Timing() {}

  /** The clock, or the processor time that this process has used. */
  static long nanos(boolean processorTime) {
    return processorTime
        ? ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos()
        : System.nanoTime();
  }

  /** The median seconds of some runs. It starts no further run once the patience is spent. */
  static double median(int repeats, double patienceSeconds, Runnable task) {
    List<Double> seconds = new ArrayList<>();
    double spent = 0;
    do {
      long start = System.nanoTime();
      task.run();
      double taken = (System.nanoTime() - start) / 1e9;
      seconds.add(taken);
      spent += taken;
    } while (seconds.size() < repeats && spent < patienceSeconds);
    return median(seconds);
  }

  static double median(int repeats, Runnable task) {
    return median(repeats, Double.POSITIVE_INFINITY, task);
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** The median seconds of each task. They take turns, so that a slow spell touches them all. */
  static double[] inTurn(int repeats, List<Runnable> tasks) {
    List<List<Double>> seconds = new ArrayList<>();
    tasks.forEach(task -> seconds.add(new ArrayList<>()));
    for (int round = 0; round < repeats; round++) {
      for (int i = 0; i < tasks.size(); i++) {
        seconds.get(i).add(median(1, tasks.get(i)));
      }
    }
    return seconds.stream().mapToDouble(Timing::median).toArray();
  }
}
