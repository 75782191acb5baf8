package org.ulamdb.method.decision;

/**
 * One part of SUBJECT TO.
 *
 * @param text the condition as it was written
 * @param comparison one of =, &lt;, &lt;=, &gt; and &gt;=
 */
record DecisionConstraint(
    String text, DecisionFormula left, String comparison, DecisionFormula right) {
  private static final double ROUNDING = 1e-10;

  /** Whether it needs no simulation. */
  boolean isOnParameters() {
    return left.statistics().isEmpty() && right.statistics().isEmpty();
  }

  boolean isEquality() {
    return comparison.equals("=");
  }

  /** Takes an {@link #excess}. A NULL breaks it, as in WHERE. */
  boolean isBrokenBy(double excess) {
    return !(isEquality() ? excess == 0 : excess <= 0);
  }

  /** By how much it is broken: 0 if an equality holds, and at most 0 if an inequality does. */
  double excess(double[] point, double[] statistics) {
    double first = left.at(point, statistics);
    double second = right.at(point, statistics);
    double tolerance = ROUNDING * Math.max(1, Math.max(Math.abs(first), Math.abs(second)));
    double excess = comparison.startsWith(">") ? second - first : first - second;
    if (isEquality()) {
      return Math.abs(excess) <= tolerance ? 0 : excess;
    }
    return excess == 0 && !comparison.endsWith("=") ? tolerance : excess;
  }
}
