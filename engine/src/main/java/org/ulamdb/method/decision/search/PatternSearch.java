package org.ulamdb.method.decision.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A compass search from the best point, on the constraints as they are. It needs no smoothness,
 * lands exactly on a bound, and leaves no better point among the neighbouring whole numbers.
 */
final class PatternSearch {
  /** Where a step ends, as a share of the range or, if that is less, of the value. */
  private static final double PRECISION = 1e-4;

  private static final double LEAST_SHARE_OF_RANGE = 1e-6;
  private static final int MAX_SWEEPS = 100;

  private final SearchHistory history;
  private final List<SearchRange> ranges;

  PatternSearch(SearchHistory history) {
    this.history = history;
    ranges = history.ranges();
  }

  /** Takes the first step, as a share of each range. */
  void run(double firstStep) {
    do {
      alongAxes(firstStep);
    } while (tradesWholeNumbers());
  }

  private void alongAxes(double firstStep) {
    double[] steps = ranges.stream().mapToDouble(range -> firstStep * range.width()).toArray();
    boolean[] gainedLast = new boolean[steps.length];
    for (int sweep = 0;
        sweep < MAX_SWEEPS && Arrays.stream(steps).anyMatch(step -> step > 0);
        sweep++) {
      for (int i = 0; i < steps.length; i++) {
        if (steps[i] == 0) {
          continue;
        }
        double step = ranges.get(i).whole() ? Math.ceil(steps[i]) : steps[i];
        boolean gained =
            history.improvesAt(moved(best(), i, step))
                || history.improvesAt(moved(best(), i, -step));
        if (!gained) {
          steps[i] = step <= finestStep(i) ? 0 : step / 2;
        } else if (gainedLast[i]) {
          steps[i] = 2 * step;
        }
        gainedLast[i] = gained;
      }
    }
  }

  private double finestStep(int i) {
    SearchRange range = ranges.get(i);
    double size = Math.max(Math.abs(best()[i]), LEAST_SHARE_OF_RANGE * range.width());
    return range.whole() ? 1 : PRECISION * Math.min(range.width(), size);
  }

  /**
   * Moves one whole number or two by 1, which can pass along a constraint. Tells whether that
   * gained.
   */
  private boolean tradesWholeNumbers() {
    int[] whole = IntStream.range(0, ranges.size()).filter(i -> ranges.get(i).whole()).toArray();
    boolean gained = false;
    for (int first = 0; first < whole.length; first++) {
      for (int second = first; second < whole.length; second++) {
        for (int signs = 0; signs < 4; signs++) {
          double[] point = moved(best(), whole[first], signs % 2 == 0 ? 1 : -1);
          gained |=
              history.improvesAt(
                  first == second ? point : moved(point, whole[second], signs < 2 ? 1 : -1));
        }
      }
    }
    return gained;
  }

  private double[] best() {
    return history.best().point();
  }

  private static double[] moved(double[] from, int coordinate, double distance) {
    double[] point = from.clone();
    point[coordinate] += distance;
    return point;
  }
}
