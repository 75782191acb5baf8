package org.ulamdb.forecast;

/**
 * The state equations of an innovations model, whose only source of randomness is one error in each
 * period.
 */
@FunctionalInterface
interface Recursion {
  /** Moves the state on by a period with this error, and returns the period's value. */
  double advance(double[] state, double error);
}
