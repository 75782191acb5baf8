package org.ulamdb.method.forecast.model;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;

/** Finds a model's prediction intervals by simulating its paths, where no formula gives them. */
public record SimulatedIntervals(int periods, int paths, long seed) {
  private static final int PATHS_IN_EACH_TAIL = 100;
  private static final int LEAST_PATHS = 4_000;
  private static final int MOST_PATHS = 200_000;

  /** Bounds the memory of all the paths' states together. */
  private static final int MOST_ENTRIES = 1 << 23;

  public static SimulatedIntervals forTail(int periods, double tail, long seed) {
    double paths = Math.min(MOST_PATHS, Math.max(LEAST_PATHS, PATHS_IN_EACH_TAIL / tail));
    return new SimulatedIntervals(periods, (int) paths, seed);
  }

  /** Marginals around the given point forecasts. */
  public Supplier<PredictiveDistribution> marginals(SeriesModel model, DoubleSupplier points) {
    Paths all = new Paths(model);
    return () -> new PredictiveDistribution.Simulated(points.getAsDouble(), all.step());
  }

  /** Marginals whose point forecast is the mean of the paths. */
  public Supplier<PredictiveDistribution> marginals(SeriesModel model) {
    Paths all = new Paths(model);
    return () -> {
      double[] values = all.step();
      return new PredictiveDistribution.Simulated(SeriesMath.mean(values), values);
    };
  }

  /** All paths move in step, so that memory does not grow with the horizon. */
  private final class Paths {
    private final SeriesModel model;
    private final double[][] states;
    private final PathRandom random = new PathRandom(RandomNumberSource.KEYED_HASH);
    private int period;

    Paths(SeriesModel model) {
      this.model = model;
      double[] start = model.start();
      int affordable = Math.max(LEAST_PATHS / 4, MOST_ENTRIES / (start.length + 1));
      states = new double[Math.min(paths, affordable)][];
      Arrays.setAll(states, path -> start.clone());
    }

    /** The next period's values, sorted. */
    double[] step() {
      long key = StreamKeys.combine(seed, period++);
      double[] values = new double[states.length];
      for (int path = 0; path < states.length; path++) {
        CancellationPoint.poll();
        values[path] = model.step(states[path], random.open(key, path));
      }
      Arrays.sort(values);
      return values;
    }
  }
}
