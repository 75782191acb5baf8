package org.ulamdb.estimate;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The weights of the worlds of a {@link JointSample}, equal or not. */
public final class WorldWeights {
  private final double @Nullable [] weights;

  public WorldWeights(JointSample sample) {
    weights = sample.weights().orElse(null);
  }

  public double of(int world) {
    return weights == null ? 1 : world < weights.length ? weights[world] : 0;
  }

  /** The mean of a function of some values, over the worlds that have one. */
  public double mean(double[] values, DoubleUnaryOperator function) {
    double sum = 0;
    double total = 0;
    for (int world = 0; world < values.length; world++) {
      if (!Double.isNaN(values[world]) && of(world) > 0) {
        total += of(world);
        sum += of(world) * function.applyAsDouble(values[world]);
      }
    }
    return sum / total;
  }

  /** Among those worlds, the share in which the value is at most some number. */
  public double shareAtMost(double[] values, double edge) {
    return mean(values, value -> value <= edge ? 1 : 0);
  }

  /**
   * Kish's effective sample size of the worlds that have a value: their number, at equal weights.
   */
  public double effectiveCount(double[] values) {
    double total = 0;
    for (int world = 0; world < values.length; world++) {
      total += Double.isNaN(values[world]) ? 0 : of(world);
    }
    if (weights == null || total == 0) {
      return total;
    }
    double squares = 0;
    for (int world = 0; world < values.length; world++) {
      double share = Double.isNaN(values[world]) ? 0 : of(world) / total;
      squares += share * share;
    }
    return 1 / squares;
  }
}
