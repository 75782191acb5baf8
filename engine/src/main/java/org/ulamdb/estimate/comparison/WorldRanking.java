package org.ulamdb.estimate.comparison;

import java.util.Arrays;
import org.ulamdb.estimate.WorldWeights;

/** The highest and the lowest value that a set of keys has in each world, with their ties. */
final class WorldRanking {
  /** Sums of the same terms in another order differ by this share, and count as tied. */
  private static final double ROUNDING = 1e-12;

  private final WorldWeights weights;
  private final Extreme highest;
  private final Extreme lowest;

  WorldRanking(int worlds, WorldWeights weights) {
    this.weights = weights;
    highest = new Extreme(worlds, 1);
    lowest = new Extreme(worlds, -1);
  }

  /** Takes the values of one key. All keys are added before any share is asked for. */
  void add(double[] values) {
    highest.add(values);
    lowest.add(values);
  }

  /** Among the worlds in which some key has a value, the share that one key tops. */
  double shareHighest(double[] values) {
    return highest.share(values);
  }

  double shareLowest(double[] values) {
    return lowest.share(values);
  }

  /** Among the worlds that have both values, the share in which the first is above the second. */
  double shareAbove(double[] values, double[] others) {
    double above = 0;
    double total = 0;
    for (int world = 0; world < values.length; world++) {
      if (!Double.isNaN(values[world]) && !Double.isNaN(others[world])) {
        double weight = weights.of(world);
        total += weight;
        above += weight * exceeds(values[world], others[world]);
      }
    }
    return above / total;
  }

  /** 1 or 0, for arithmetic: a branch on random values would often be mispredicted. */
  private static int exceeds(double value, double other) {
    return value - other > ROUNDING * Math.min(Math.abs(value), Math.abs(other)) ? 1 : 0;
  }

  private final class Extreme {
    private final double sign;
    private final double[] best;
    private final int[] ties;

    Extreme(int worlds, double sign) {
      this.sign = sign;
      best = new double[worlds];
      ties = new int[worlds];
      Arrays.fill(best, Double.NEGATIVE_INFINITY);
    }

    void add(double[] values) {
      for (int world = 0; world < values.length; world++) {
        double value = sign * values[world];
        if (!Double.isNaN(value)) {
          int wins = exceeds(value, best[world]);
          ties[world] = (1 - wins) * ties[world] + 1 - exceeds(best[world], value);
          best[world] = Math.max(best[world], value);
        }
      }
    }

    double share(double[] values) {
      double won = 0;
      double total = 0;
      for (int world = 0; world < values.length; world++) {
        double weight = ties[world] == 0 ? 0 : weights.of(world);
        total += weight;
        if (!Double.isNaN(values[world])) {
          won += weight * (1 - exceeds(best[world], sign * values[world])) / ties[world];
        }
      }
      return won / total;
    }
  }
}
