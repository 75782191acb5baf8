package org.ulamdb.method.decision.search;

import org.apache.commons.math3.util.MathArrays;

/**
 * The merit function that the optimisers minimise: the objective, with the term of Powell, Hestenes
 * and Rockafellar for each constraint. Unlike a plain penalty it has no kink where a constraint
 * binds.
 */
final class AugmentedLagrangian {
  /** Above the merit of any point that has one. */
  private static final double UNDEFINED = 1e9;

  private static final double FIRST_PENALTY = 10;
  private static final double PENALTY_GROWTH = 5;
  private static final double SETTLED = 1e-4;

  /** Keeps an optimiser near the points that meet the restrictions, for which all others stand. */
  private static final double RESTRICTION_PULL = 0.1;

  private static final int BISECTIONS = 16;

  private final SearchHistory history;
  private final double[] multipliers;
  private double penalty = FIRST_PENALTY;
  private double lastError = Double.POSITIVE_INFINITY;
  private Candidate least;

  AugmentedLagrangian(SearchHistory history) {
    this.history = history;
    multipliers = new double[history.constraints()];
    least = history.best();
  }

  /** Tries a point of the unit cube, and gives its merit. */
  double valueAt(double[] unit) {
    double[] wanted = history.fromUnit(unit);
    Candidate candidate = history.tryNear(wanted);
    double merit = meritOf(candidate);
    if (merit < leastMerit()) {
      least = candidate;
    }
    double moved = MathArrays.distance(history.toUnit(wanted), history.toUnit(candidate.point()));
    return merit + RESTRICTION_PULL * moved * moved;
  }

  private double meritOf(Candidate candidate) {
    if (!candidate.isDefined()) {
      return UNDEFINED * (2 - 1 / (1 + candidate.unmet()));
    }
    double merit = candidate.objective() / history.objectiveScale();
    for (int i = 0; i < multipliers.length; i++) {
      double shifted = Math.max(0, multipliers[i] + penalty * history.scaledExcess(candidate, i));
      merit += (shifted * shifted - multipliers[i] * multipliers[i]) / (2 * penalty);
    }
    return merit;
  }

  double leastMerit() {
    return meritOf(least);
  }

  /** Where the least merit has been found, in the unit cube. */
  double[] leastAt() {
    return history.toUnit(least.point());
  }

  /** Moves the multipliers after a minimisation, and tells whether another is needed. */
  boolean update() {
    double error = 0;
    for (int i = 0; i < multipliers.length && least.isDefined(); i++) {
      double excess = history.scaledExcess(least, i);
      error = Math.max(error, Math.abs(Math.max(excess, -multipliers[i] / penalty)));
      multipliers[i] = Math.max(0, multipliers[i] + penalty * excess);
    }
    if (error > lastError / PENALTY_GROWTH) {
      penalty *= PENALTY_GROWTH;
    }
    lastError = error;
    restoreFeasibility();
    if (meritOf(history.best()) < leastMerit()) {
      least = history.best();
    }
    return error > SETTLED;
  }

  /**
   * The least merit tends to lie just outside, so this seeks the boundary between it and the best
   * point.
   */
  private void restoreFeasibility() {
    if (least.isFeasible() || !history.best().isFeasible()) {
      return;
    }
    double[] inside = history.best().point();
    double[] outside = least.point();
    for (int step = 0; step < BISECTIONS; step++) {
      Candidate middle = history.tryNear(MathArrays.scale(0.5, MathArrays.ebeAdd(inside, outside)));
      if (middle.isFeasible()) {
        inside = middle.point();
      } else {
        outside = middle.point();
      }
    }
  }
}
