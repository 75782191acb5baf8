package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import java.util.Arrays;

/** The knots of a piecewise linear function, in increasing order. There are at least two. */
final class Knots implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] points;
  private final double[] inverseWidths;

  private Knots(double[] points) {
    this.points = points;
    inverseWidths = new double[points.length - 1];
    Arrays.setAll(inverseWidths, i -> Math.min(1 / (points[i + 1] - points[i]), Double.MAX_VALUE));
  }

  /** At most so many evenly spaced quantiles of some values, from the least to the greatest. */
  static Knots atQuantiles(double[] values, int wanted) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] points = new double[wanted];
    points[0] = sorted[0];
    int count = 1;
    for (int i = 1; i < wanted; i++) {
      double point = sorted[(int) ((long) i * (sorted.length - 1) / (wanted - 1))];
      if (point > points[count - 1]) {
        points[count++] = point;
      }
    }
    if (count == 1) {
      points[count++] = Math.nextUp(points[0]);
    }
    return new Knots(Arrays.copyOf(points, count));
  }

  int count() {
    return points.length;
  }

  /** The knot at the left end of the segment that is nearest to a value. */
  int segment(double value) {
    return Math.max(0, Math.min(countUpTo(points, value), points.length - 1) - 1);
  }

  /** How far along a segment a value lies, from 0 to 1. */
  double fraction(double value, int segment) {
    double fraction = (value - points[segment]) * inverseWidths[segment];
    return Math.max(0, Math.min(fraction, 1));
  }

  /**
   * How many of some increasing points are at most a value. The search has no branch to mispredict.
   */
  static int countUpTo(double[] points, double value) {
    int base = 0;
    for (int left = points.length; left > 1; left -= left >> 1) {
      base += (left >> 1) & isAtMost(points[base + (left >> 1)], value);
    }
    return base - isAtMost(points[base], value);
  }

  /** All ones if so, and else zero. */
  private static int isAtMost(double point, double value) {
    return (int) (~Double.doubleToRawLongBits(value - point + 0.0) >> 63);
  }
}
