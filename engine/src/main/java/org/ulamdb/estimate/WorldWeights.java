package org.ulamdb.estimate;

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

  /** Among the worlds that have a value, the share in which it is at most some number. */
  public double shareAtMost(double[] values, double edge) {
    double below = 0;
    double total = 0;
    for (int world = 0; world < values.length; world++) {
      double weight = Double.isNaN(values[world]) ? 0 : of(world);
      total += weight;
      below += weight * (values[world] <= edge ? 1 : 0);
    }
    return below / total;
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
