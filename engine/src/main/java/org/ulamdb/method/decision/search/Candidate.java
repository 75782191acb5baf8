package org.ulamdb.method.decision.search;

import java.util.Arrays;

/**
 * A point that has been tried.
 *
 * @param unmet how far it is from meeting the restrictions. Unless that is 0, it has not been
 *     simulated.
 * @param objective infinite if it has none
 */
public record Candidate(double[] point, double unmet, double objective, double[] excesses) {
  public boolean isFeasible() {
    return unmet == 0 && Arrays.stream(excesses).allMatch(excess -> excess <= 0);
  }

  /** Whether it has been simulated, and that gave numbers. */
  boolean isDefined() {
    return Double.isFinite(objective) && Arrays.stream(excesses).allMatch(Double::isFinite);
  }
}
