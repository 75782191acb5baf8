package org.ulamdb.method.decision.search;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What is to be minimised. A point has one coordinate for each range. */
public interface SearchProblem {
  /**
   * A constraint on the coordinates alone, which costs nothing to check.
   *
   * @param excess 0 where an equality holds, and at most 0 where an inequality does
   */
  record Restriction(ToDoubleFunction<double[]> excess, boolean isEquality) {
    /** How far a point is from meeting it. */
    double violation(double[] point) {
      double value = excess.applyAsDouble(point);
      return Double.isNaN(value) ? 1 : isEquality ? Math.abs(value) : Math.max(0, value);
    }
  }

  /**
   * What a simulation has shown of a point. NaN stands for no value.
   *
   * @param excesses for each of the other constraints, a number that is at most 0 where it holds
   */
  record Score(double objective, double[] excesses) {}

  List<SearchRange> ranges();

  List<Restriction> restrictions();

  /** Simulates a point that meets the restrictions. */
  Score score(double[] point);

  /** The standard error of the objective at such a point. */
  double noise(double[] point);
}
