package org.ulamdb.vg.likelihood;

import static org.ulamdb.random.ReproducibleMath.exp;
import static org.ulamdb.random.ReproducibleMath.log;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A density with one peak, tabulated on an even grid that is found by walking away from a guess. A
 * step of about one standard deviation is enough, as the trapezoid rule converges geometrically on
 * such a function, and its logarithm is nearly a parabola.
 *
 * @param logs the log density, but for a constant, at {@code first}, {@code first + step} and so on
 * @param top the position of the highest
 */
record DensityTable(double first, double step, double[] logs, int top) {
  /** The grid reaches to where the log density is so much below its peak. */
  private static final double DEPTH = 16;

  private static final int MAX_STEPS = 40;
  private static final int MAX_GRIDS = 40;

  /** With so many points, a grid is fine enough even if the peak is a corner or a cliff. */
  private static final int MANY_POINTS = 24;

  private static final int PARTS_PER_STEP = 16;

  /** Gives nothing if the density is zero wherever it was tried. */
  static Optional<DensityTable> of(DoubleUnaryOperator logDensity, double guess, double firstStep) {
    DensityTable table = null;
    double centre = guess;
    double step = firstStep;
    for (int grid = 0; grid < MAX_GRIDS; grid++) {
      DensityTable tried = walk(logDensity, centre, step);
      if (tried.logs[tried.top] == LogLikelihood.IMPOSSIBLE) {
        step *= 2;
        continue;
      }
      table = tried;
      centre = table.peak();
      if (!table.isComplete()) {
        step *= 3;
      } else if (table.bend() > 1.5 && table.logs.length < MANY_POINTS) {
        step = Math.max(table.bestStep(), step / 16);
      } else {
        break;
      }
    }
    return Optional.ofNullable(table);
  }

  private static DensityTable walk(DoubleUnaryOperator logDensity, double centre, double step) {
    double[] logs = new double[2 * MAX_STEPS + 1];
    int top = MAX_STEPS;
    logs[top] = logDensity.applyAsDouble(centre);
    int[] ends = {top, top};
    for (int side = 0; side < 2; side++) {
      int at = MAX_STEPS;
      do {
        at += 2 * side - 1;
        logs[at] = logDensity.applyAsDouble(centre + (at - MAX_STEPS) * step);
        top = logs[at] > logs[top] ? at : top;
      } while (at > 0 && at < 2 * MAX_STEPS && logs[at] > logs[top] - DEPTH);
      ends[side] = at;
    }
    while (ends[0] + 1 < top && logs[ends[0] + 1] <= logs[top] - DEPTH) {
      ends[0]++;
    }
    return new DensityTable(
        centre + (ends[0] - MAX_STEPS) * step,
        step,
        Arrays.copyOfRange(logs, ends[0], ends[1] + 1),
        top - ends[0]);
  }

  private boolean isComplete() {
    return Math.max(logs[0], logs[logs.length - 1]) <= logs[top] - DEPTH;
  }

  double peak() {
    return first + top * step;
  }

  /** The square of the step, in standard deviations at the peak. */
  private double bend() {
    double bend = bend(top);
    return Double.isNaN(bend) ? Double.POSITIVE_INFINITY : bend;
  }

  /** Minus the second difference, or NaN at an end or a cliff. */
  private double bend(int at) {
    double bend =
        at == 0 || at == logs.length - 1 ? Double.NaN : 2 * logs[at] - logs[at - 1] - logs[at + 1];
    return Double.isFinite(bend) ? bend : Double.NaN;
  }

  /** The step to start with for a density that is like this one. */
  double bestStep() {
    double span = step * (logs.length - 1);
    return Doubles.constrainToRange(step / Math.sqrt(bend()), span / (MANY_POINTS + 6), span / 10);
  }

  double logIntegral() {
    double sum = 0;
    for (double each : logs) {
      sum += exp(each - logs[top]);
    }
    return logs[top] + log(sum * step);
  }

  /** The quantiles at some ascending levels. */
  double[] quantiles(double[] levels) {
    double[] masses = new double[(logs.length - 1) * PARTS_PER_STEP];
    Arrays.setAll(masses, part -> exp(logAt((part + 0.5) / PARTS_PER_STEP) - logs[top]));
    double total = Arrays.stream(masses).sum();
    double[] quantiles = new double[levels.length];
    double below = 0;
    for (int i = 0, part = 0; i < levels.length; i++) {
      while (part < masses.length - 1 && below + masses[part] < levels[i] * total) {
        below += masses[part++];
      }
      double inside = (levels[i] * total - below) / masses[part];
      quantiles[i] = total > 0 ? first + step * (part + inside) / PARTS_PER_STEP : peak();
    }
    return quantiles;
  }

  /**
   * A parabola between two points, with the harmonic mean of their bends, which never overshoots.
   */
  private double logAt(double position) {
    int left = (int) position;
    double share = position - left;
    double one = bend(left);
    double other = bend(left + 1);
    double bend = one * other > 0 ? 2 * one * other / (one + other) : 0;
    return (1 - share) * logs[left] + share * logs[left + 1] + bend * share * (1 - share) / 2;
  }
}
