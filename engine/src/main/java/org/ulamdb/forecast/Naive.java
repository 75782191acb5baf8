package org.ulamdb.forecast;

import java.util.ArrayList;
import java.util.List;

/** The seasonal naive model: each period of the season is a random walk of its own. */
final class Naive {
  private Naive() {}

  /** Leaves out a season whose periods have not all been seen, or none of them twice. */
  static Model fit(double[] values, int season) {
    boolean seasonal = season < Values.count(values) && Values.coverSeason(values, season);
    int lag = seasonal ? season : 1;
    double[] state = new double[lag];
    List<double[]> doubts = new ArrayList<>();
    double squares = 0;
    for (int ahead = 0; ahead < lag; ahead++) {
      int next = values.length + ahead;
      int later = next;
      for (int t = next - lag; t >= 0; t -= lag) {
        if (Double.isNaN(values[t])) {
          continue;
        }
        int seasons = (later - t) / lag;
        if (later < next) {
          squares += (values[later] - values[t]) * (values[later] - values[t]) / seasons;
        } else {
          state[ahead] = values[t];
          if (seasons > 1) {
            double[] unseenSteps = new double[lag];
            unseenSteps[ahead] = Math.sqrt(seasons - 1);
            doubts.add(unseenSteps);
          }
        }
        later = t;
      }
    }
    int steps = Values.count(values) - lag;
    String name = lag == 1 ? "Naive" : "Seasonal naive[" + lag + "]";
    Recursion recursion =
        (path, error) -> {
          double value = path[0] + error;
          System.arraycopy(path, 1, path, 0, lag - 1);
          path[lag - 1] = value;
          return value;
        };
    return new ShockModel(name, recursion, true, state, doubts, new Errors(squares / steps, steps));
  }
}
